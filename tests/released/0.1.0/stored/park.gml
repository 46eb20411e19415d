<?xml version="1.0" encoding="UTF-8"?>
<gml:FeatureCollection xmlns:gml="http://www.opengis.net/gml/3.2" xmlns:xlink="http://www.w3.org/1999/xlink" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:tenon="urn:x-tenon:gml:1" xmlns:app="urn:x-tenon:schema:park" gml:id="model">
  <gml:metaDataProperty><gml:GenericMetaData>
    <tenon:header>FILE_DESCRIPTION(('Two trees and a path'),'2;1');</tenon:header>
    <tenon:header>FILE_NAME('park.stp','2026-01-01T00:00:00',(''),(''),'','','');</tenon:header>
    <tenon:header>FILE_SCHEMA(('PARK'));</tenon:header>
  </gml:GenericMetaData></gml:metaDataProperty>
  <gml:featureMember><app:Gardener gml:id="i1">
    <app:name>it's 船</app:name>
  </app:Gardener></gml:featureMember>
  <gml:featureMember><app:Tree gml:id="i2">
    <app:tag>Oak</app:tag>
    <app:keptBy><app:Keeper><app:gardener xlink:href="#i1"/></app:Keeper></app:keptBy>
    <app:leaves>BROADLEAF</app:leaves>
    <app:height>18.5</app:height>
  </app:Tree></gml:featureMember>
  <gml:featureMember><app:Tree gml:id="i3">
    <app:tag>Pine</app:tag>
    <app:keptBy><app:Keeper><app:label>Firm</app:label></app:Keeper></app:keptBy>
    <app:leaves>NEEDLE</app:leaves>
    <app:height>9.0</app:height>
    <app:crownWidth>3.25</app:crownWidth>
  </app:Tree></gml:featureMember>
  <gml:featureMember><app:Path gml:id="i4">
    <app:tag>Avenue</app:tag>
    <app:corners><app:component>0.0</app:component><app:component>0.0</app:component></app:corners><app:corners><app:component>30.0</app:component><app:component>-40.0</app:component></app:corners>
    <app:linedBy xlink:href="#i2"/><app:linedBy xlink:href="#i3"/>
  </app:Path></gml:featureMember>
</gml:FeatureCollection>
