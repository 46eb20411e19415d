<?xml version="1.0" encoding="UTF-8"?>
<gml:FeatureCollection xmlns:gml="http://www.opengis.net/gml/3.2" xmlns:xlink="http://www.w3.org/1999/xlink" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:tenon="urn:x-tenon:gml:1" xmlns:app="urn:x-tenon:schema:orchard" gml:id="model">
  <gml:metaDataProperty><gml:GenericMetaData>
    <tenon:header>FILE_DESCRIPTION((''),'2;1');</tenon:header>
    <tenon:header>FILE_NAME('','2024-01-01T00:00:00',(''),(''),'','','');</tenon:header>
    <tenon:header>FILE_SCHEMA(('ORCHARD'));</tenon:header>
  </gml:GenericMetaData></gml:metaDataProperty>
  <gml:featureMember><app:Tree gml:id="i1">
    <app:tag>a</app:tag>
    <app:bears>apple</app:bears>
    <app:girths>1.0</app:girths><app:girths>2.0</app:girths>
    <app:latest><app:Reading><app:remark>5</app:remark></app:Reading></app:latest>
    <app:isGrafted>false</app:isGrafted>
  </app:Tree></gml:featureMember>
  <gml:featureMember><app:Tree gml:id="i2">
    <app:tag>b</app:tag>
    <app:bears>apple</app:bears>
    <app:variety>Cox</app:variety>
    <app:latest><app:Reading><app:girth>10.0</app:girth></app:Reading></app:latest>
    <app:isGrafted>unknown</app:isGrafted>
  </app:Tree></gml:featureMember>
  <gml:featureMember><app:Tree gml:id="i3">
    <app:tag>a</app:tag>
    <app:bears>other</app:bears>
    <app:girths>5.0</app:girths><app:girths>1.0</app:girths>
    <app:latest><app:Reading><app:girth>9.0</app:girth></app:Reading></app:latest>
    <app:isGrafted>false</app:isGrafted>
  </app:Tree></gml:featureMember>
  <gml:featureMember><app:Tree gml:id="i4">
    <app:tag>c</app:tag>
    <app:bears>pear</app:bears>
    <app:variety>Conference</app:variety>
    <app:girths>-1.0</app:girths>
    <app:latest><app:Reading><app:tree xlink:href="#i1"/></app:Reading></app:latest>
    <app:isGrafted>true</app:isGrafted>
  </app:Tree></gml:featureMember>
  <gml:featureMember><app:Tree gml:id="i5">
    <app:tag>d</app:tag>
    <app:bears>apple</app:bears>
    <app:latest><app:Reading><app:girth>-2.0</app:girth></app:Reading></app:latest>
    <app:isGrafted>true</app:isGrafted>
  </app:Tree></gml:featureMember>
  <gml:featureMember><app:Row gml:id="i6">
    <app:trees xlink:href="#i1"/><app:trees xlink:href="#i2"/>
  </app:Row></gml:featureMember>
  <gml:featureMember><app:Row gml:id="i7">
    <app:trees xlink:href="#i4"/><app:trees xlink:href="#i2"/><app:trees xlink:href="#i4"/>
  </app:Row></gml:featureMember>
</gml:FeatureCollection>
