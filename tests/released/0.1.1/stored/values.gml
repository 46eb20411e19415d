<?xml version="1.0" encoding="UTF-8"?>
<gml:FeatureCollection xmlns:gml="http://www.opengis.net/gml/3.2" xmlns:xlink="http://www.w3.org/1999/xlink" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:tenon="urn:x-tenon:gml:1" xmlns:g="https://example.org/garden" gml:id="model">
  <gml:metaDataProperty><gml:GenericMetaData>
    <tenon:header>FILE_DESCRIPTION((''),'2;1');</tenon:header>
    <tenon:header>FILE_NAME('','1970-01-01T00:00:00',(''),(''),'Tenon','','');</tenon:header>
    <tenon:header>FILE_SCHEMA(('GARDEN'));</tenon:header>
  </gml:GenericMetaData></gml:metaDataProperty>
  <gml:featureMember><g:Tree gml:id="i1">
    <g:height uom="unknown">4.0</g:height>
    <g:kind>oak</g:kind>
    <g:planted>2020-01-02</g:planted>
    <g:address><g:Address>
      <g:street>A</g:street>
    </g:Address></g:address>
  </g:Tree></gml:featureMember>
</gml:FeatureCollection>
