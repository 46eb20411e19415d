<?xml version="1.0" encoding="UTF-8"?>
<gml:FeatureCollection gml:id="harbour" xmlns:gml="http://www.opengis.net/gml/3.2" xmlns:har="https://example.org/harbour"
  xmlns:xlink="http://www.w3.org/1999/xlink" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
  xsi:schemaLocation="https://example.org/harbour harbour.xsd">
  <gml:featureMember>
    <har:Quay gml:id="quay.17">
      <gml:name>North quay</gml:name>
      <har:edge>
        <gml:LineString gml:id="quay.17.edge" srsName="urn:ogc:def:crs:EPSG::25832">
          <gml:posList>565000 5932000 565100 5932010</gml:posList>
        </gml:LineString>
      </har:edge>
      <har:depth uom="m">9.5</har:depth>
      <har:built>1962-04-01</har:built>
      <har:surface>stone</har:surface>
      <har:address><har:Address><har:street>Pier Road</har:street><har:town>Exampleton</har:town></har:Address></har:address>
      <har:cargo codeSpace="https://example.org/codes/cargo">grain</har:cargo>
      <har:cargo codeSpace="https://example.org/codes/cargo">timber</har:cargo>
    </har:Quay>
  </gml:featureMember>
  <gml:featureMember>
    <har:Quay gml:id="quay.18">
      <gml:name>Ferry quay</gml:name>
      <har:edge>
        <gml:LineString gml:id="quay.18.edge" srsName="urn:ogc:def:crs:EPSG::25832">
          <gml:posList>565140 5932010 565200 5931930</gml:posList>
        </gml:LineString>
      </har:edge>
      <har:depth uom="[ft_i]">20</har:depth>
      <har:built xsi:nil="true" nilReason="unknown"/>
      <har:surface>wood</har:surface>
    </har:Quay>
  </gml:featureMember>
  <gml:featureMember>
    <har:Crane gml:id="crane.1">
      <har:position>
        <gml:Point gml:id="crane.1.position" srsName="urn:ogc:def:crs:EPSG::25832"><gml:pos>565040 5932012</gml:pos></gml:Point>
      </har:position>
      <har:inspected>2024-06-03T09:30:00+02:00</har:inspected>
      <har:quay xlink:href="#quay.17"/>
    </har:Crane>
  </gml:featureMember>
</gml:FeatureCollection>
