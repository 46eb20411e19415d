<?xml version="1.0" encoding="UTF-8"?>
<gml:FeatureCollection xmlns:gml="http://www.opengis.net/gml/3.2" xmlns:xlink="http://www.w3.org/1999/xlink" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:tenon="urn:x-tenon:gml:1" xmlns:app="urn:x-tenon:schema:park" gml:id="model">
  <gml:metaDataProperty><gml:GenericMetaData>
    <tenon:header>FILE_DESCRIPTION((''),'2;1');</tenon:header>
    <tenon:header>FILE_NAME('','2026-01-01T00:00:00',(''),(''),'','','');</tenon:header>
    <tenon:header>FILE_SCHEMA(('PARK'));</tenon:header>
    <tenon:instance>#4=(FEATURE('x',$)!OWN(*,&quot;0F&quot;,.T.));</tenon:instance>
  </gml:GenericMetaData></gml:metaDataProperty>
  <gml:featureMember><app:Gardener gml:id="i1">
    <app:name>it's 船 é á  🌳</app:name>
  </app:Gardener></gml:featureMember>
  <gml:featureMember><app:Tree gml:id="i2">
    <app:tag>Oak</app:tag>
    <app:keptBy><app:Keeper><app:gardener xlink:href="#i1"/></app:Keeper></app:keptBy>
    <app:leaves>BROADLEAF</app:leaves>
    <app:height>18.5</app:height>
  </app:Tree></gml:featureMember>
  <gml:featureMember><app:Path gml:id="i3">
    <app:tag>Avenue</app:tag>
    <app:keptBy><app:Keeper><app:label>Firm</app:label></app:Keeper></app:keptBy>
    <app:corners><app:component>0.0</app:component><app:component>0.0</app:component></app:corners><app:corners><app:component>3.0</app:component><app:component>-4.0</app:component></app:corners>
    <app:linedBy xlink:href="#i2"/>
  </app:Path></gml:featureMember>
</gml:FeatureCollection>
