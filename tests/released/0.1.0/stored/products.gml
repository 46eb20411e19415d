<?xml version="1.0" encoding="UTF-8"?>
<ifc:FeatureCollection xmlns:ifc="urn:x-tenon:products:1" xmlns:gml="http://www.opengis.net/gml/3.2" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" gml:id="model" xsi:schemaLocation="urn:x-tenon:products:1 products.xsd">
  <gml:boundedBy><gml:Envelope srsName="urn:ogc:def:crs:EPSG::25832" srsDimension="3"><gml:lowerCorner>459995.0 5429999.5 99.7</gml:lowerCorner><gml:upperCorner>460020.5 5430006.5 103.2</gml:upperCorner></gml:Envelope></gml:boundedBy>
  <ifc:featureMember><ifc:IfcDoor gml:id="i104">
    <ifc:geometry><gml:MultiSurface gml:id="i104.0" srsName="urn:ogc:def:crs:EPSG::25832" srsDimension="3"><gml:surfaceMember><gml:CompositeSurface gml:id="i104.1">
      <gml:surfaceMember><gml:Polygon gml:id="i104.2"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460011.0 5430000.1 100.0 460010.0 5430000.1 100.0 460010.0 5430000.1 102.0 460011.0 5430000.1 102.0 460011.0 5430000.1 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i104.3"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460010.0 5430000.05 100.0 460011.0 5430000.05 100.0 460011.0 5430000.05 102.0 460010.0 5430000.05 102.0 460010.0 5430000.05 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i104.4"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460011.0 5430000.05 100.0 460011.0 5430000.1 100.0 460011.0 5430000.1 102.0 460011.0 5430000.05 102.0 460011.0 5430000.05 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i104.5"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460010.0 5430000.1 100.0 460010.0 5430000.05 100.0 460010.0 5430000.05 102.0 460010.0 5430000.1 102.0 460010.0 5430000.1 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i104.6"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460010.0 5430000.05 100.0 460010.0 5430000.1 100.0 460011.0 5430000.1 100.0 460011.0 5430000.05 100.0 460010.0 5430000.05 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i104.7"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460011.0 5430000.1 102.0 460010.0 5430000.1 102.0 460010.0 5430000.05 102.0 460011.0 5430000.05 102.0 460011.0 5430000.1 102.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:CompositeSurface></gml:surfaceMember></gml:MultiSurface></ifc:geometry>
    <ifc:class>IfcDoor</ifc:class>
    <ifc:globalId>0000000000000000000104</ifc:globalId>
    <ifc:name>Front door</ifc:name>
    <ifc:storey>Ground floor</ifc:storey>
  </ifc:IfcDoor></ifc:featureMember>
  <ifc:featureMember><ifc:IfcOpeningElement gml:id="i97">
    <ifc:geometry><gml:MultiSurface gml:id="i97.0" srsName="urn:ogc:def:crs:EPSG::25832" srsDimension="3"><gml:surfaceMember><gml:CompositeSurface gml:id="i97.1">
      <gml:surfaceMember><gml:Polygon gml:id="i97.2"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460011.0 5430000.3 100.0 460010.0 5430000.3 100.0 460010.0 5430000.3 102.0 460011.0 5430000.3 102.0 460011.0 5430000.3 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i97.3"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460010.0 5429999.9 100.0 460011.0 5429999.9 100.0 460011.0 5429999.9 102.0 460010.0 5429999.9 102.0 460010.0 5429999.9 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i97.4"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460011.0 5429999.9 100.0 460011.0 5430000.3 100.0 460011.0 5430000.3 102.0 460011.0 5429999.9 102.0 460011.0 5429999.9 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i97.5"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460010.0 5430000.3 100.0 460010.0 5429999.9 100.0 460010.0 5429999.9 102.0 460010.0 5430000.3 102.0 460010.0 5430000.3 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i97.6"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460010.0 5429999.9 100.0 460010.0 5430000.3 100.0 460011.0 5430000.3 100.0 460011.0 5429999.9 100.0 460010.0 5429999.9 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i97.7"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460011.0 5430000.3 102.0 460010.0 5430000.3 102.0 460010.0 5429999.9 102.0 460011.0 5429999.9 102.0 460011.0 5430000.3 102.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:CompositeSurface></gml:surfaceMember></gml:MultiSurface></ifc:geometry>
    <ifc:class>IfcOpeningElement</ifc:class>
    <ifc:globalId>0000000000000000000097</ifc:globalId>
    <ifc:name>Doorway</ifc:name>
    <ifc:storey>Ground floor</ifc:storey>
  </ifc:IfcOpeningElement></ifc:featureMember>
  <ifc:featureMember><ifc:IfcPipeFitting gml:id="i141">
    <ifc:geometry><gml:MultiSurface gml:id="i141.0" srsName="urn:ogc:def:crs:EPSG::25832" srsDimension="3"><gml:surfaceMember><gml:CompositeSurface gml:id="i141.1">
      <gml:surfaceMember><gml:Polygon gml:id="i141.2"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460002.05 5430003.05 100.95 460001.95 5430003.05 100.95 460001.95 5430003.05 101.05 460002.05 5430003.05 101.05 460002.05 5430003.05 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i141.3"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460002.05 5430002.95 100.95 460002.05 5430003.05 100.95 460002.05 5430003.05 101.05 460002.05 5430002.95 101.05 460002.05 5430002.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i141.4"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460001.95 5430002.95 100.95 460002.05 5430002.95 100.95 460002.05 5430002.95 101.05 460001.95 5430002.95 101.05 460001.95 5430002.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i141.5"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460001.95 5430003.05 100.95 460001.95 5430002.95 100.95 460001.95 5430002.95 101.05 460001.95 5430003.05 101.05 460001.95 5430003.05 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i141.6"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460001.95 5430002.95 100.95 460001.95 5430003.05 100.95 460002.05 5430003.05 100.95 460002.05 5430002.95 100.95 460001.95 5430002.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i141.7"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460002.05 5430003.05 101.05 460001.95 5430003.05 101.05 460001.95 5430002.95 101.05 460002.05 5430002.95 101.05 460002.05 5430003.05 101.05</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:CompositeSurface></gml:surfaceMember></gml:MultiSurface></ifc:geometry>
    <ifc:class>IfcPipeFitting</ifc:class>
    <ifc:globalId>0000000000000000000141</ifc:globalId>
    <ifc:name>Kitchen tee</ifc:name>
    <ifc:storey>Ground floor</ifc:storey>
  </ifc:IfcPipeFitting></ifc:featureMember>
  <ifc:featureMember><ifc:IfcPipeFitting gml:id="i176">
    <ifc:geometry><gml:MultiSurface gml:id="i176.0" srsName="urn:ogc:def:crs:EPSG::25832" srsDimension="3"><gml:surfaceMember><gml:CompositeSurface gml:id="i176.1">
      <gml:surfaceMember><gml:Polygon gml:id="i176.2"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460006.05 5430003.05 100.95 460005.95 5430003.05 100.95 460005.95 5430003.05 101.05 460006.05 5430003.05 101.05 460006.05 5430003.05 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i176.3"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460005.95 5430002.95 100.95 460006.05 5430002.95 100.95 460006.05 5430002.95 101.05 460005.95 5430002.95 101.05 460005.95 5430002.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i176.4"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460005.95 5430002.95 100.95 460005.95 5430003.05 100.95 460006.05 5430003.05 100.95 460006.05 5430002.95 100.95 460005.95 5430002.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i176.5"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460006.05 5430003.05 101.05 460005.95 5430003.05 101.05 460005.95 5430002.95 101.05 460006.05 5430002.95 101.05 460006.05 5430003.05 101.05</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i176.6"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460006.05 5430002.95 100.95 460006.05 5430003.05 100.95 460006.05 5430003.05 101.05 460006.05 5430002.95 101.05 460006.05 5430002.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i176.7"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460005.95 5430003.05 100.95 460005.95 5430002.95 100.95 460005.95 5430002.95 101.05 460005.95 5430003.05 101.05 460005.95 5430003.05 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:CompositeSurface></gml:surfaceMember></gml:MultiSurface></ifc:geometry>
    <ifc:class>IfcPipeFitting</ifc:class>
    <ifc:globalId>0000000000000000000176</ifc:globalId>
    <ifc:name>Bath tee</ifc:name>
    <ifc:storey>Ground floor</ifc:storey>
  </ifc:IfcPipeFitting></ifc:featureMember>
  <ifc:featureMember><ifc:IfcPipeFitting gml:id="i197">
    <ifc:geometry><gml:MultiSurface gml:id="i197.0" srsName="urn:ogc:def:crs:EPSG::25832" srsDimension="3"><gml:surfaceMember><gml:CompositeSurface gml:id="i197.1">
      <gml:surfaceMember><gml:Polygon gml:id="i197.2"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460018.05 5430004.95 100.95 460018.05 5430005.05 100.95 460018.05 5430005.05 101.05 460018.05 5430004.95 101.05 460018.05 5430004.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i197.3"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460017.95 5430005.05 100.95 460017.95 5430004.95 100.95 460017.95 5430004.95 101.05 460017.95 5430005.05 101.05 460017.95 5430005.05 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i197.4"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460017.95 5430004.95 100.95 460017.95 5430005.05 100.95 460018.05 5430005.05 100.95 460018.05 5430004.95 100.95 460017.95 5430004.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i197.5"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460018.05 5430005.05 101.05 460017.95 5430005.05 101.05 460017.95 5430004.95 101.05 460018.05 5430004.95 101.05 460018.05 5430005.05 101.05</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i197.6"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460018.05 5430005.05 100.95 460017.95 5430005.05 100.95 460017.95 5430005.05 101.05 460018.05 5430005.05 101.05 460018.05 5430005.05 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i197.7"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460017.95 5430004.95 100.95 460018.05 5430004.95 100.95 460018.05 5430004.95 101.05 460017.95 5430004.95 101.05 460017.95 5430004.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:CompositeSurface></gml:surfaceMember></gml:MultiSurface></ifc:geometry>
    <ifc:class>IfcPipeFitting</ifc:class>
    <ifc:globalId>0000000000000000000197</ifc:globalId>
    <ifc:name>Hall tee</ifc:name>
    <ifc:storey>Ground floor</ifc:storey>
  </ifc:IfcPipeFitting></ifc:featureMember>
  <ifc:featureMember><ifc:IfcPipeSegment gml:id="i120">
    <ifc:geometry><gml:MultiSurface gml:id="i120.0" srsName="urn:ogc:def:crs:EPSG::25832" srsDimension="3"><gml:surfaceMember><gml:CompositeSurface gml:id="i120.1">
      <gml:surfaceMember><gml:Polygon gml:id="i120.2"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">459998.95 5430003.05 100.95 459995.0 5430003.05 100.95 459995.0 5430003.05 101.05 459998.95 5430003.05 101.05 459998.95 5430003.05 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i120.3"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">459995.0 5430002.95 100.95 459998.95 5430002.95 100.95 459998.95 5430002.95 101.05 459995.0 5430002.95 101.05 459995.0 5430002.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i120.4"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">459995.0 5430002.95 100.95 459995.0 5430003.05 100.95 459998.95 5430003.05 100.95 459998.95 5430002.95 100.95 459995.0 5430002.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i120.5"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">459998.95 5430003.05 101.05 459995.0 5430003.05 101.05 459995.0 5430002.95 101.05 459998.95 5430002.95 101.05 459998.95 5430003.05 101.05</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i120.6"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">459998.95 5430002.95 100.95 459998.95 5430003.05 100.95 459998.95 5430003.05 101.05 459998.95 5430002.95 101.05 459998.95 5430002.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i120.7"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">459995.0 5430003.05 100.95 459995.0 5430002.95 100.95 459995.0 5430002.95 101.05 459995.0 5430003.05 101.05 459995.0 5430003.05 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:CompositeSurface></gml:surfaceMember></gml:MultiSurface></ifc:geometry>
    <ifc:class>IfcPipeSegment</ifc:class>
    <ifc:globalId>0000000000000000000120</ifc:globalId>
    <ifc:name>Street main</ifc:name>
    <ifc:storey>Ground floor</ifc:storey>
  </ifc:IfcPipeSegment></ifc:featureMember>
  <ifc:featureMember><ifc:IfcPipeSegment gml:id="i134">
    <ifc:geometry><gml:MultiSurface gml:id="i134.0" srsName="urn:ogc:def:crs:EPSG::25832" srsDimension="3"><gml:surfaceMember><gml:CompositeSurface gml:id="i134.1">
      <gml:surfaceMember><gml:Polygon gml:id="i134.2"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460001.95 5430003.05 100.95 459999.05 5430003.05 100.95 459999.05 5430003.05 101.05 460001.95 5430003.05 101.05 460001.95 5430003.05 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i134.3"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">459999.05 5430002.95 100.95 460001.95 5430002.95 100.95 460001.95 5430002.95 101.05 459999.05 5430002.95 101.05 459999.05 5430002.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i134.4"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">459999.05 5430002.95 100.95 459999.05 5430003.05 100.95 460001.95 5430003.05 100.95 460001.95 5430002.95 100.95 459999.05 5430002.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i134.5"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460001.95 5430003.05 101.05 459999.05 5430003.05 101.05 459999.05 5430002.95 101.05 460001.95 5430002.95 101.05 460001.95 5430003.05 101.05</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i134.6"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460001.95 5430002.95 100.95 460001.95 5430003.05 100.95 460001.95 5430003.05 101.05 460001.95 5430002.95 101.05 460001.95 5430002.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i134.7"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">459999.05 5430003.05 100.95 459999.05 5430002.95 100.95 459999.05 5430002.95 101.05 459999.05 5430003.05 101.05 459999.05 5430003.05 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:CompositeSurface></gml:surfaceMember></gml:MultiSurface></ifc:geometry>
    <ifc:class>IfcPipeSegment</ifc:class>
    <ifc:globalId>0000000000000000000134</ifc:globalId>
    <ifc:name>Entry</ifc:name>
    <ifc:storey>Ground floor</ifc:storey>
    <ifc:material>Copper</ifc:material>
  </ifc:IfcPipeSegment></ifc:featureMember>
  <ifc:featureMember><ifc:IfcPipeSegment gml:id="i169">
    <ifc:geometry><gml:MultiSurface gml:id="i169.0" srsName="urn:ogc:def:crs:EPSG::25832" srsDimension="3"><gml:surfaceMember><gml:CompositeSurface gml:id="i169.1">
      <gml:surfaceMember><gml:Polygon gml:id="i169.2"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460005.95 5430003.05 100.95 460003.05 5430003.05 100.95 460003.05 5430003.05 101.05 460005.95 5430003.05 101.05 460005.95 5430003.05 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i169.3"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460003.05 5430002.95 100.95 460005.95 5430002.95 100.95 460005.95 5430002.95 101.05 460003.05 5430002.95 101.05 460003.05 5430002.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i169.4"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460003.05 5430002.95 100.95 460003.05 5430003.05 100.95 460005.95 5430003.05 100.95 460005.95 5430002.95 100.95 460003.05 5430002.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i169.5"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460005.95 5430003.05 101.05 460003.05 5430003.05 101.05 460003.05 5430002.95 101.05 460005.95 5430002.95 101.05 460005.95 5430003.05 101.05</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i169.6"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460005.95 5430002.95 100.95 460005.95 5430003.05 100.95 460005.95 5430003.05 101.05 460005.95 5430002.95 101.05 460005.95 5430002.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i169.7"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460003.05 5430003.05 100.95 460003.05 5430002.95 100.95 460003.05 5430002.95 101.05 460003.05 5430003.05 101.05 460003.05 5430003.05 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:CompositeSurface></gml:surfaceMember></gml:MultiSurface></ifc:geometry>
    <ifc:class>IfcPipeSegment</ifc:class>
    <ifc:globalId>0000000000000000000169</ifc:globalId>
    <ifc:name>Ring A</ifc:name>
    <ifc:storey>Ground floor</ifc:storey>
    <ifc:material>Copper</ifc:material>
  </ifc:IfcPipeSegment></ifc:featureMember>
  <ifc:featureMember><ifc:IfcPipeSegment gml:id="i218">
    <ifc:geometry><gml:MultiSurface gml:id="i218.0" srsName="urn:ogc:def:crs:EPSG::25832" srsDimension="3"><gml:surfaceMember><gml:CompositeSurface gml:id="i218.1">
      <gml:surfaceMember><gml:Polygon gml:id="i218.2"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460017.95 5430005.95 100.95 460003.05 5430005.95 100.95 460003.05 5430005.95 101.05 460017.95 5430005.95 101.05 460017.95 5430005.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i218.3"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460003.05 5430005.85 100.95 460017.95 5430005.85 100.95 460017.95 5430005.85 101.05 460003.05 5430005.85 101.05 460003.05 5430005.85 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i218.4"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460003.05 5430005.85 100.95 460003.05 5430005.95 100.95 460017.95 5430005.95 100.95 460017.95 5430005.85 100.95 460003.05 5430005.85 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i218.5"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460017.95 5430005.95 101.05 460003.05 5430005.95 101.05 460003.05 5430005.85 101.05 460017.95 5430005.85 101.05 460017.95 5430005.95 101.05</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i218.6"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460017.95 5430005.85 100.95 460017.95 5430005.95 100.95 460017.95 5430005.95 101.05 460017.95 5430005.85 101.05 460017.95 5430005.85 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i218.7"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460003.05 5430005.95 100.95 460003.05 5430005.85 100.95 460003.05 5430005.85 101.05 460003.05 5430005.95 101.05 460003.05 5430005.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:CompositeSurface></gml:surfaceMember></gml:MultiSurface></ifc:geometry>
    <ifc:class>IfcPipeSegment</ifc:class>
    <ifc:globalId>0000000000000000000218</ifc:globalId>
    <ifc:name>Ring C</ifc:name>
    <ifc:storey>Ground floor</ifc:storey>
    <ifc:material>Copper</ifc:material>
  </ifc:IfcPipeSegment></ifc:featureMember>
  <ifc:featureMember><ifc:IfcSanitaryTerminal gml:id="i155">
    <ifc:geometry><gml:MultiSurface gml:id="i155.0" srsName="urn:ogc:def:crs:EPSG::25832" srsDimension="3"><gml:surfaceMember><gml:CompositeSurface gml:id="i155.1">
      <gml:surfaceMember><gml:Polygon gml:id="i155.2"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460002.05 5430000.95 100.95 460002.05 5430001.05 100.95 460002.05 5430001.05 101.05 460002.05 5430000.95 101.05 460002.05 5430000.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i155.3"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460001.95 5430001.05 100.95 460001.95 5430000.95 100.95 460001.95 5430000.95 101.05 460001.95 5430001.05 101.05 460001.95 5430001.05 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i155.4"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460001.95 5430000.95 100.95 460001.95 5430001.05 100.95 460002.05 5430001.05 100.95 460002.05 5430000.95 100.95 460001.95 5430000.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i155.5"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460002.05 5430001.05 100.95 460001.95 5430001.05 100.95 460001.95 5430001.05 101.05 460002.05 5430001.05 101.05 460002.05 5430001.05 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i155.6"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460001.95 5430000.95 100.95 460002.05 5430000.95 100.95 460002.05 5430000.95 101.05 460001.95 5430000.95 101.05 460001.95 5430000.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i155.7"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460002.05 5430001.05 101.05 460001.95 5430001.05 101.05 460001.95 5430000.95 101.05 460002.05 5430000.95 101.05 460002.05 5430001.05 101.05</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:CompositeSurface></gml:surfaceMember></gml:MultiSurface></ifc:geometry>
    <ifc:class>IfcSanitaryTerminal</ifc:class>
    <ifc:globalId>0000000000000000000155</ifc:globalId>
    <ifc:name>Sink</ifc:name>
    <ifc:storey>Ground floor</ifc:storey>
  </ifc:IfcSanitaryTerminal></ifc:featureMember>
  <ifc:featureMember><ifc:IfcSanitaryTerminal gml:id="i183">
    <ifc:geometry><gml:MultiSurface gml:id="i183.0" srsName="urn:ogc:def:crs:EPSG::25832" srsDimension="3"><gml:surfaceMember><gml:CompositeSurface gml:id="i183.1">
      <gml:surfaceMember><gml:Polygon gml:id="i183.2"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460005.95 5430000.95 100.95 460005.95 5430001.05 100.95 460006.05 5430001.05 100.95 460006.05 5430000.95 100.95 460005.95 5430000.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i183.3"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460006.05 5430001.05 100.95 460005.95 5430001.05 100.95 460005.95 5430001.05 101.05 460006.05 5430001.05 101.05 460006.05 5430001.05 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i183.4"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460005.95 5430000.95 100.95 460006.05 5430000.95 100.95 460006.05 5430000.95 101.05 460005.95 5430000.95 101.05 460005.95 5430000.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i183.5"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460006.05 5430001.05 101.05 460005.95 5430001.05 101.05 460005.95 5430000.95 101.05 460006.05 5430000.95 101.05 460006.05 5430001.05 101.05</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i183.6"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460006.05 5430000.95 100.95 460006.05 5430001.05 100.95 460006.05 5430001.05 101.05 460006.05 5430000.95 101.05 460006.05 5430000.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i183.7"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460005.95 5430001.05 100.95 460005.95 5430000.95 100.95 460005.95 5430000.95 101.05 460005.95 5430001.05 101.05 460005.95 5430001.05 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:CompositeSurface></gml:surfaceMember></gml:MultiSurface></ifc:geometry>
    <ifc:class>IfcSanitaryTerminal</ifc:class>
    <ifc:globalId>0000000000000000000183</ifc:globalId>
    <ifc:name>Shower</ifc:name>
    <ifc:storey>Ground floor</ifc:storey>
  </ifc:IfcSanitaryTerminal></ifc:featureMember>
  <ifc:featureMember><ifc:IfcSanitaryTerminal gml:id="i204">
    <ifc:geometry><gml:MultiSurface gml:id="i204.0" srsName="urn:ogc:def:crs:EPSG::25832" srsDimension="3"><gml:surfaceMember><gml:CompositeSurface gml:id="i204.1">
      <gml:surfaceMember><gml:Polygon gml:id="i204.2"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460019.05 5430004.95 100.95 460019.05 5430005.05 100.95 460019.05 5430005.05 101.05 460019.05 5430004.95 101.05 460019.05 5430004.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i204.3"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460018.95 5430005.05 100.95 460018.95 5430004.95 100.95 460018.95 5430004.95 101.05 460018.95 5430005.05 101.05 460018.95 5430005.05 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i204.4"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460018.95 5430004.95 100.95 460018.95 5430005.05 100.95 460019.05 5430005.05 100.95 460019.05 5430004.95 100.95 460018.95 5430004.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i204.5"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460019.05 5430005.05 101.05 460018.95 5430005.05 101.05 460018.95 5430004.95 101.05 460019.05 5430004.95 101.05 460019.05 5430005.05 101.05</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i204.6"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460019.05 5430005.05 100.95 460018.95 5430005.05 100.95 460018.95 5430005.05 101.05 460019.05 5430005.05 101.05 460019.05 5430005.05 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i204.7"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460018.95 5430004.95 100.95 460019.05 5430004.95 100.95 460019.05 5430004.95 101.05 460018.95 5430004.95 101.05 460018.95 5430004.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:CompositeSurface></gml:surfaceMember></gml:MultiSurface></ifc:geometry>
    <ifc:class>IfcSanitaryTerminal</ifc:class>
    <ifc:globalId>0000000000000000000204</ifc:globalId>
    <ifc:name>Hose tap</ifc:name>
    <ifc:storey>Ground floor</ifc:storey>
  </ifc:IfcSanitaryTerminal></ifc:featureMember>
  <ifc:featureMember><ifc:IfcSanitaryTerminal gml:id="i239">
    <ifc:geometry><gml:MultiSurface gml:id="i239.0" srsName="urn:ogc:def:crs:EPSG::25832" srsDimension="3"><gml:surfaceMember><gml:CompositeSurface gml:id="i239.1">
      <gml:surfaceMember><gml:Polygon gml:id="i239.2"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460012.05 5430003.05 100.95 460011.95 5430003.05 100.95 460011.95 5430003.05 101.05 460012.05 5430003.05 101.05 460012.05 5430003.05 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i239.3"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460011.95 5430002.95 100.95 460012.05 5430002.95 100.95 460012.05 5430002.95 101.05 460011.95 5430002.95 101.05 460011.95 5430002.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i239.4"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460011.95 5430002.95 100.95 460011.95 5430003.05 100.95 460012.05 5430003.05 100.95 460012.05 5430002.95 100.95 460011.95 5430002.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i239.5"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460012.05 5430003.05 101.05 460011.95 5430003.05 101.05 460011.95 5430002.95 101.05 460012.05 5430002.95 101.05 460012.05 5430003.05 101.05</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i239.6"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460012.05 5430002.95 100.95 460012.05 5430003.05 100.95 460012.05 5430003.05 101.05 460012.05 5430002.95 101.05 460012.05 5430002.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i239.7"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460011.95 5430003.05 100.95 460011.95 5430002.95 100.95 460011.95 5430002.95 101.05 460011.95 5430003.05 101.05 460011.95 5430003.05 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:CompositeSurface></gml:surfaceMember></gml:MultiSurface></ifc:geometry>
    <ifc:class>IfcSanitaryTerminal</ifc:class>
    <ifc:globalId>0000000000000000000239</ifc:globalId>
    <ifc:name>Old tap</ifc:name>
    <ifc:storey>Ground floor</ifc:storey>
  </ifc:IfcSanitaryTerminal></ifc:featureMember>
  <ifc:featureMember><ifc:IfcSlab gml:id="i83">
    <ifc:geometry><gml:MultiSurface gml:id="i83.0" srsName="urn:ogc:def:crs:EPSG::25832" srsDimension="3"><gml:surfaceMember><gml:CompositeSurface gml:id="i83.1">
      <gml:surfaceMember><gml:Polygon gml:id="i83.2"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460000.0 5430000.0 99.7 460000.0 5430006.0 99.7 460020.0 5430006.0 99.7 460020.0 5430000.0 99.7 460000.0 5430000.0 99.7</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i83.3"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460020.0 5430006.0 100.0 460000.0 5430006.0 100.0 460000.0 5430000.0 100.0 460020.0 5430000.0 100.0 460020.0 5430006.0 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i83.4"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460020.0 5430006.0 99.7 460000.0 5430006.0 99.7 460000.0 5430006.0 100.0 460020.0 5430006.0 100.0 460020.0 5430006.0 99.7</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i83.5"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460000.0 5430000.0 99.7 460020.0 5430000.0 99.7 460020.0 5430000.0 100.0 460000.0 5430000.0 100.0 460000.0 5430000.0 99.7</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i83.6"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460020.0 5430000.0 99.7 460020.0 5430006.0 99.7 460020.0 5430006.0 100.0 460020.0 5430000.0 100.0 460020.0 5430000.0 99.7</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i83.7"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460000.0 5430006.0 99.7 460000.0 5430000.0 99.7 460000.0 5430000.0 100.0 460000.0 5430006.0 100.0 460000.0 5430006.0 99.7</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:CompositeSurface></gml:surfaceMember></gml:MultiSurface></ifc:geometry>
    <ifc:class>IfcSlab</ifc:class>
    <ifc:globalId>0000000000000000000083</ifc:globalId>
    <ifc:name>Floor</ifc:name>
    <ifc:storey>Ground floor</ifc:storey>
  </ifc:IfcSlab></ifc:featureMember>
  <ifc:featureMember><ifc:IfcSlab gml:id="i90">
    <ifc:geometry><gml:MultiSurface gml:id="i90.0" srsName="urn:ogc:def:crs:EPSG::25832" srsDimension="3"><gml:surfaceMember><gml:CompositeSurface gml:id="i90.1">
      <gml:surfaceMember><gml:Polygon gml:id="i90.2"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">459999.5 5429999.5 103.0 459999.5 5430006.5 103.0 460020.5 5430006.5 103.0 460020.5 5429999.5 103.0 459999.5 5429999.5 103.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i90.3"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460020.5 5430006.5 103.2 459999.5 5430006.5 103.2 459999.5 5429999.5 103.2 460020.5 5429999.5 103.2 460020.5 5430006.5 103.2</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i90.4"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460020.5 5430006.5 103.0 459999.5 5430006.5 103.0 459999.5 5430006.5 103.2 460020.5 5430006.5 103.2 460020.5 5430006.5 103.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i90.5"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">459999.5 5429999.5 103.0 460020.5 5429999.5 103.0 460020.5 5429999.5 103.2 459999.5 5429999.5 103.2 459999.5 5429999.5 103.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i90.6"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460020.5 5429999.5 103.0 460020.5 5430006.5 103.0 460020.5 5430006.5 103.2 460020.5 5429999.5 103.2 460020.5 5429999.5 103.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i90.7"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">459999.5 5430006.5 103.0 459999.5 5429999.5 103.0 459999.5 5429999.5 103.2 459999.5 5430006.5 103.2 459999.5 5430006.5 103.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:CompositeSurface></gml:surfaceMember></gml:MultiSurface></ifc:geometry>
    <ifc:class>IfcSlab</ifc:class>
    <ifc:globalId>0000000000000000000090</ifc:globalId>
    <ifc:name>Roof</ifc:name>
    <ifc:storey>Ground floor</ifc:storey>
  </ifc:IfcSlab></ifc:featureMember>
  <ifc:featureMember><ifc:IfcSpace gml:id="i20">
    <ifc:geometry><gml:MultiSurface gml:id="i20.0" srsName="urn:ogc:def:crs:EPSG::25832" srsDimension="3"><gml:surfaceMember><gml:CompositeSurface gml:id="i20.1">
      <gml:surfaceMember><gml:Polygon gml:id="i20.2"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460000.2 5430000.2 100.0 460000.2 5430005.8 100.0 460003.9 5430005.8 100.0 460003.9 5430000.2 100.0 460000.2 5430000.2 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i20.3"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460003.9 5430005.8 103.0 460000.2 5430005.8 103.0 460000.2 5430000.2 103.0 460003.9 5430000.2 103.0 460003.9 5430005.8 103.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i20.4"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460003.9 5430000.2 100.0 460003.9 5430005.8 100.0 460003.9 5430005.8 103.0 460003.9 5430000.2 103.0 460003.9 5430000.2 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i20.5"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460000.2 5430005.8 100.0 460000.2 5430000.2 100.0 460000.2 5430000.2 103.0 460000.2 5430005.8 103.0 460000.2 5430005.8 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i20.6"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460003.9 5430005.8 100.0 460000.2 5430005.8 100.0 460000.2 5430005.8 103.0 460003.9 5430005.8 103.0 460003.9 5430005.8 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i20.7"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460000.2 5430000.2 100.0 460003.9 5430000.2 100.0 460003.9 5430000.2 103.0 460000.2 5430000.2 103.0 460000.2 5430000.2 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:CompositeSurface></gml:surfaceMember></gml:MultiSurface></ifc:geometry>
    <ifc:class>IfcSpace</ifc:class>
    <ifc:globalId>0000000000000000000020</ifc:globalId>
    <ifc:name>Kitchen</ifc:name>
    <ifc:storey>Ground floor</ifc:storey>
    <ifc:Survey.Height>3.0</ifc:Survey.Height>
  </ifc:IfcSpace></ifc:featureMember>
  <ifc:featureMember><ifc:IfcSpace gml:id="i27">
    <ifc:geometry><gml:MultiSurface gml:id="i27.0" srsName="urn:ogc:def:crs:EPSG::25832" srsDimension="3"><gml:surfaceMember><gml:CompositeSurface gml:id="i27.1">
      <gml:surfaceMember><gml:Polygon gml:id="i27.2"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460004.1 5430000.2 100.0 460004.1 5430005.8 100.0 460007.9 5430005.8 100.0 460007.9 5430000.2 100.0 460004.1 5430000.2 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i27.3"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460007.9 5430005.8 103.0 460004.1 5430005.8 103.0 460004.1 5430000.2 103.0 460007.9 5430000.2 103.0 460007.9 5430005.8 103.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i27.4"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460007.9 5430000.2 100.0 460007.9 5430005.8 100.0 460007.9 5430005.8 103.0 460007.9 5430000.2 103.0 460007.9 5430000.2 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i27.5"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460004.1 5430005.8 100.0 460004.1 5430000.2 100.0 460004.1 5430000.2 103.0 460004.1 5430005.8 103.0 460004.1 5430005.8 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i27.6"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460007.9 5430005.8 100.0 460004.1 5430005.8 100.0 460004.1 5430005.8 103.0 460007.9 5430005.8 103.0 460007.9 5430005.8 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i27.7"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460004.1 5430000.2 100.0 460007.9 5430000.2 100.0 460007.9 5430000.2 103.0 460004.1 5430000.2 103.0 460004.1 5430000.2 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:CompositeSurface></gml:surfaceMember></gml:MultiSurface></ifc:geometry>
    <ifc:class>IfcSpace</ifc:class>
    <ifc:globalId>0000000000000000000027</ifc:globalId>
    <ifc:name>Bath</ifc:name>
    <ifc:storey>Ground floor</ifc:storey>
    <ifc:Survey.Height>3.0</ifc:Survey.Height>
  </ifc:IfcSpace></ifc:featureMember>
  <ifc:featureMember><ifc:IfcSpace gml:id="i34">
    <ifc:geometry><gml:MultiSurface gml:id="i34.0" srsName="urn:ogc:def:crs:EPSG::25832" srsDimension="3"><gml:surfaceMember><gml:CompositeSurface gml:id="i34.1">
      <gml:surfaceMember><gml:Polygon gml:id="i34.2"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460008.1 5430000.2 100.0 460008.1 5430005.8 100.0 460019.8 5430005.8 100.0 460019.8 5430000.2 100.0 460008.1 5430000.2 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i34.3"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460019.8 5430005.8 103.0 460008.1 5430005.8 103.0 460008.1 5430000.2 103.0 460019.8 5430000.2 103.0 460019.8 5430005.8 103.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i34.4"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460019.8 5430005.8 100.0 460008.1 5430005.8 100.0 460008.1 5430005.8 103.0 460019.8 5430005.8 103.0 460019.8 5430005.8 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i34.5"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460008.1 5430000.2 100.0 460019.8 5430000.2 100.0 460019.8 5430000.2 103.0 460008.1 5430000.2 103.0 460008.1 5430000.2 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i34.6"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460019.8 5430000.2 100.0 460019.8 5430005.8 100.0 460019.8 5430005.8 103.0 460019.8 5430000.2 103.0 460019.8 5430000.2 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i34.7"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460008.1 5430005.8 100.0 460008.1 5430000.2 100.0 460008.1 5430000.2 103.0 460008.1 5430005.8 103.0 460008.1 5430005.8 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:CompositeSurface></gml:surfaceMember></gml:MultiSurface></ifc:geometry>
    <ifc:class>IfcSpace</ifc:class>
    <ifc:globalId>0000000000000000000034</ifc:globalId>
    <ifc:name>Hall</ifc:name>
    <ifc:storey>Ground floor</ifc:storey>
    <ifc:Survey.Height>3.0</ifc:Survey.Height>
  </ifc:IfcSpace></ifc:featureMember>
  <ifc:featureMember><ifc:IfcTank gml:id="i225">
    <ifc:geometry><gml:MultiSurface gml:id="i225.0" srsName="urn:ogc:def:crs:EPSG::25832" srsDimension="3"><gml:surfaceMember><gml:CompositeSurface gml:id="i225.1">
      <gml:surfaceMember><gml:Polygon gml:id="i225.2"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460018.05 5430000.95 100.95 460018.05 5430001.05 100.95 460018.05 5430001.05 101.05 460018.05 5430000.95 101.05 460018.05 5430000.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i225.3"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460017.95 5430001.05 100.95 460017.95 5430000.95 100.95 460017.95 5430000.95 101.05 460017.95 5430001.05 101.05 460017.95 5430001.05 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i225.4"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460017.95 5430000.95 100.95 460017.95 5430001.05 100.95 460018.05 5430001.05 100.95 460018.05 5430000.95 100.95 460017.95 5430000.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i225.5"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460018.05 5430001.05 100.95 460017.95 5430001.05 100.95 460017.95 5430001.05 101.05 460018.05 5430001.05 101.05 460018.05 5430001.05 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i225.6"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460017.95 5430000.95 100.95 460018.05 5430000.95 100.95 460018.05 5430000.95 101.05 460017.95 5430000.95 101.05 460017.95 5430000.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i225.7"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460018.05 5430001.05 101.05 460017.95 5430001.05 101.05 460017.95 5430000.95 101.05 460018.05 5430000.95 101.05 460018.05 5430001.05 101.05</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:CompositeSurface></gml:surfaceMember></gml:MultiSurface></ifc:geometry>
    <ifc:class>IfcTank</ifc:class>
    <ifc:globalId>0000000000000000000225</ifc:globalId>
    <ifc:name>Cistern</ifc:name>
    <ifc:storey>Ground floor</ifc:storey>
  </ifc:IfcTank></ifc:featureMember>
  <ifc:featureMember><ifc:IfcValve gml:id="i127">
    <ifc:geometry><gml:MultiSurface gml:id="i127.0" srsName="urn:ogc:def:crs:EPSG::25832" srsDimension="3"><gml:surfaceMember><gml:CompositeSurface gml:id="i127.1">
      <gml:surfaceMember><gml:Polygon gml:id="i127.2"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">459999.05 5430003.05 100.95 459998.95 5430003.05 100.95 459998.95 5430003.05 101.05 459999.05 5430003.05 101.05 459999.05 5430003.05 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i127.3"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">459998.95 5430002.95 100.95 459999.05 5430002.95 100.95 459999.05 5430002.95 101.05 459998.95 5430002.95 101.05 459998.95 5430002.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i127.4"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">459998.95 5430002.95 100.95 459998.95 5430003.05 100.95 459999.05 5430003.05 100.95 459999.05 5430002.95 100.95 459998.95 5430002.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i127.5"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">459999.05 5430002.95 100.95 459999.05 5430003.05 100.95 459999.05 5430003.05 101.05 459999.05 5430002.95 101.05 459999.05 5430002.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i127.6"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">459998.95 5430003.05 100.95 459998.95 5430002.95 100.95 459998.95 5430002.95 101.05 459998.95 5430003.05 101.05 459998.95 5430003.05 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i127.7"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">459999.05 5430003.05 101.05 459998.95 5430003.05 101.05 459998.95 5430002.95 101.05 459999.05 5430002.95 101.05 459999.05 5430003.05 101.05</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:CompositeSurface></gml:surfaceMember></gml:MultiSurface></ifc:geometry>
    <ifc:class>IfcValve</ifc:class>
    <ifc:globalId>0000000000000000000127</ifc:globalId>
    <ifc:name>Main valve</ifc:name>
    <ifc:storey>Ground floor</ifc:storey>
  </ifc:IfcValve></ifc:featureMember>
  <ifc:featureMember><ifc:IfcValve gml:id="i148">
    <ifc:geometry><gml:MultiSurface gml:id="i148.0" srsName="urn:ogc:def:crs:EPSG::25832" srsDimension="3"><gml:surfaceMember><gml:CompositeSurface gml:id="i148.1">
      <gml:surfaceMember><gml:Polygon gml:id="i148.2"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460002.05 5430002.05 100.95 460001.95 5430002.05 100.95 460001.95 5430002.05 101.05 460002.05 5430002.05 101.05 460002.05 5430002.05 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i148.3"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460002.05 5430001.95 100.95 460002.05 5430002.05 100.95 460002.05 5430002.05 101.05 460002.05 5430001.95 101.05 460002.05 5430001.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i148.4"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460001.95 5430001.95 100.95 460002.05 5430001.95 100.95 460002.05 5430001.95 101.05 460001.95 5430001.95 101.05 460001.95 5430001.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i148.5"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460001.95 5430002.05 100.95 460001.95 5430001.95 100.95 460001.95 5430001.95 101.05 460001.95 5430002.05 101.05 460001.95 5430002.05 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i148.6"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460001.95 5430001.95 100.95 460001.95 5430002.05 100.95 460002.05 5430002.05 100.95 460002.05 5430001.95 100.95 460001.95 5430001.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i148.7"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460002.05 5430002.05 101.05 460001.95 5430002.05 101.05 460001.95 5430001.95 101.05 460002.05 5430001.95 101.05 460002.05 5430002.05 101.05</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:CompositeSurface></gml:surfaceMember></gml:MultiSurface></ifc:geometry>
    <ifc:class>IfcValve</ifc:class>
    <ifc:globalId>0000000000000000000148</ifc:globalId>
    <ifc:name>Sink valve</ifc:name>
    <ifc:storey>Ground floor</ifc:storey>
  </ifc:IfcValve></ifc:featureMember>
  <ifc:featureMember><ifc:IfcValve gml:id="i162">
    <ifc:geometry><gml:MultiSurface gml:id="i162.0" srsName="urn:ogc:def:crs:EPSG::25832" srsDimension="3"><gml:surfaceMember><gml:CompositeSurface gml:id="i162.1">
      <gml:surfaceMember><gml:Polygon gml:id="i162.2"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460003.05 5430003.05 100.95 460002.95 5430003.05 100.95 460002.95 5430003.05 101.05 460003.05 5430003.05 101.05 460003.05 5430003.05 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i162.3"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460003.05 5430002.95 100.95 460003.05 5430003.05 100.95 460003.05 5430003.05 101.05 460003.05 5430002.95 101.05 460003.05 5430002.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i162.4"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460002.95 5430002.95 100.95 460003.05 5430002.95 100.95 460003.05 5430002.95 101.05 460002.95 5430002.95 101.05 460002.95 5430002.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i162.5"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460002.95 5430003.05 100.95 460002.95 5430002.95 100.95 460002.95 5430002.95 101.05 460002.95 5430003.05 101.05 460002.95 5430003.05 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i162.6"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460002.95 5430002.95 100.95 460002.95 5430003.05 100.95 460003.05 5430003.05 100.95 460003.05 5430002.95 100.95 460002.95 5430002.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i162.7"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460003.05 5430003.05 101.05 460002.95 5430003.05 101.05 460002.95 5430002.95 101.05 460003.05 5430002.95 101.05 460003.05 5430003.05 101.05</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:CompositeSurface></gml:surfaceMember></gml:MultiSurface></ifc:geometry>
    <ifc:class>IfcValve</ifc:class>
    <ifc:globalId>0000000000000000000162</ifc:globalId>
    <ifc:name>Ring valve A</ifc:name>
    <ifc:storey>Ground floor</ifc:storey>
  </ifc:IfcValve></ifc:featureMember>
  <ifc:featureMember><ifc:IfcValve gml:id="i190">
    <ifc:geometry><gml:MultiSurface gml:id="i190.0" srsName="urn:ogc:def:crs:EPSG::25832" srsDimension="3"><gml:surfaceMember><gml:CompositeSurface gml:id="i190.1">
      <gml:surfaceMember><gml:Polygon gml:id="i190.2"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460007.05 5430003.05 100.95 460006.95 5430003.05 100.95 460006.95 5430003.05 101.05 460007.05 5430003.05 101.05 460007.05 5430003.05 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i190.3"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460006.95 5430002.95 100.95 460007.05 5430002.95 100.95 460007.05 5430002.95 101.05 460006.95 5430002.95 101.05 460006.95 5430002.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i190.4"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460006.95 5430002.95 100.95 460006.95 5430003.05 100.95 460007.05 5430003.05 100.95 460007.05 5430002.95 100.95 460006.95 5430002.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i190.5"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460007.05 5430003.05 101.05 460006.95 5430003.05 101.05 460006.95 5430002.95 101.05 460007.05 5430002.95 101.05 460007.05 5430003.05 101.05</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i190.6"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460007.05 5430002.95 100.95 460007.05 5430003.05 100.95 460007.05 5430003.05 101.05 460007.05 5430002.95 101.05 460007.05 5430002.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i190.7"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460006.95 5430003.05 100.95 460006.95 5430002.95 100.95 460006.95 5430002.95 101.05 460006.95 5430003.05 101.05 460006.95 5430003.05 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:CompositeSurface></gml:surfaceMember></gml:MultiSurface></ifc:geometry>
    <ifc:class>IfcValve</ifc:class>
    <ifc:globalId>0000000000000000000190</ifc:globalId>
    <ifc:name>Ring valve B</ifc:name>
    <ifc:storey>Ground floor</ifc:storey>
  </ifc:IfcValve></ifc:featureMember>
  <ifc:featureMember><ifc:IfcValve gml:id="i211">
    <ifc:geometry><gml:MultiSurface gml:id="i211.0" srsName="urn:ogc:def:crs:EPSG::25832" srsDimension="3"><gml:surfaceMember><gml:CompositeSurface gml:id="i211.1">
      <gml:surfaceMember><gml:Polygon gml:id="i211.2"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460003.05 5430004.95 100.95 460003.05 5430005.05 100.95 460003.05 5430005.05 101.05 460003.05 5430004.95 101.05 460003.05 5430004.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i211.3"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460002.95 5430005.05 100.95 460002.95 5430004.95 100.95 460002.95 5430004.95 101.05 460002.95 5430005.05 101.05 460002.95 5430005.05 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i211.4"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460002.95 5430004.95 100.95 460002.95 5430005.05 100.95 460003.05 5430005.05 100.95 460003.05 5430004.95 100.95 460002.95 5430004.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i211.5"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460003.05 5430005.05 101.05 460002.95 5430005.05 101.05 460002.95 5430004.95 101.05 460003.05 5430004.95 101.05 460003.05 5430005.05 101.05</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i211.6"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460003.05 5430005.05 100.95 460002.95 5430005.05 100.95 460002.95 5430005.05 101.05 460003.05 5430005.05 101.05 460003.05 5430005.05 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i211.7"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460002.95 5430004.95 100.95 460003.05 5430004.95 100.95 460003.05 5430004.95 101.05 460002.95 5430004.95 101.05 460002.95 5430004.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:CompositeSurface></gml:surfaceMember></gml:MultiSurface></ifc:geometry>
    <ifc:class>IfcValve</ifc:class>
    <ifc:globalId>0000000000000000000211</ifc:globalId>
    <ifc:name>Ring valve C</ifc:name>
    <ifc:storey>Ground floor</ifc:storey>
  </ifc:IfcValve></ifc:featureMember>
  <ifc:featureMember><ifc:IfcValve gml:id="i232">
    <ifc:geometry><gml:MultiSurface gml:id="i232.0" srsName="urn:ogc:def:crs:EPSG::25832" srsDimension="3"><gml:surfaceMember><gml:CompositeSurface gml:id="i232.1">
      <gml:surfaceMember><gml:Polygon gml:id="i232.2"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460018.05 5430001.95 100.95 460018.05 5430002.05 100.95 460018.05 5430002.05 101.05 460018.05 5430001.95 101.05 460018.05 5430001.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i232.3"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460017.95 5430002.05 100.95 460017.95 5430001.95 100.95 460017.95 5430001.95 101.05 460017.95 5430002.05 101.05 460017.95 5430002.05 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i232.4"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460018.05 5430002.05 100.95 460017.95 5430002.05 100.95 460017.95 5430002.05 101.05 460018.05 5430002.05 101.05 460018.05 5430002.05 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i232.5"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460017.95 5430001.95 100.95 460018.05 5430001.95 100.95 460018.05 5430001.95 101.05 460017.95 5430001.95 101.05 460017.95 5430001.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i232.6"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460017.95 5430001.95 100.95 460017.95 5430002.05 100.95 460018.05 5430002.05 100.95 460018.05 5430001.95 100.95 460017.95 5430001.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i232.7"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460018.05 5430002.05 101.05 460017.95 5430002.05 101.05 460017.95 5430001.95 101.05 460018.05 5430001.95 101.05 460018.05 5430002.05 101.05</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:CompositeSurface></gml:surfaceMember></gml:MultiSurface></ifc:geometry>
    <ifc:class>IfcValve</ifc:class>
    <ifc:globalId>0000000000000000000232</ifc:globalId>
    <ifc:name>Cistern valve</ifc:name>
    <ifc:storey>Ground floor</ifc:storey>
  </ifc:IfcValve></ifc:featureMember>
  <ifc:featureMember><ifc:IfcWall gml:id="i41">
    <ifc:geometry><gml:MultiSurface gml:id="i41.0" srsName="urn:ogc:def:crs:EPSG::25832" srsDimension="3"><gml:surfaceMember><gml:CompositeSurface gml:id="i41.1">
      <gml:surfaceMember><gml:Polygon gml:id="i41.2"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460000.0 5430000.2 100.0 460000.0 5430000.2 103.0 460020.0 5430000.2 103.0 460020.0 5430000.2 100.0 460011.0 5430000.2 100.0 460011.0 5430000.2 102.0 460010.0 5430000.2 102.0 460010.0 5430000.2 100.0 460000.0 5430000.2 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i41.3"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460000.0 5430000.0 103.0 460000.0 5430000.0 100.0 460010.0 5430000.0 100.0 460010.0 5430000.0 102.0 460011.0 5430000.0 102.0 460011.0 5430000.0 100.0 460020.0 5430000.0 100.0 460020.0 5430000.0 103.0 460000.0 5430000.0 103.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i41.4"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460000.0 5430000.0 103.0 460020.0 5430000.0 103.0 460020.0 5430000.2 103.0 460000.0 5430000.2 103.0 460000.0 5430000.0 103.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i41.5"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460000.0 5430000.0 100.0 460000.0 5430000.2 100.0 460010.0 5430000.2 100.0 460010.0 5430000.0 100.0 460000.0 5430000.0 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i41.6"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460020.0 5430000.2 100.0 460020.0 5430000.0 100.0 460011.0 5430000.0 100.0 460011.0 5430000.2 100.0 460020.0 5430000.2 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i41.7"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460000.0 5430000.0 103.0 460000.0 5430000.2 103.0 460000.0 5430000.2 100.0 460000.0 5430000.0 100.0 460000.0 5430000.0 103.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i41.8"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460020.0 5430000.2 103.0 460020.0 5430000.0 103.0 460020.0 5430000.0 100.0 460020.0 5430000.2 100.0 460020.0 5430000.2 103.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i41.9"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460010.0 5430000.0 102.0 460010.0 5430000.0 100.0 460010.0 5430000.2 100.0 460010.0 5430000.2 102.0 460010.0 5430000.0 102.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i41.10"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460011.0 5430000.0 100.0 460011.0 5430000.0 102.0 460011.0 5430000.2 102.0 460011.0 5430000.2 100.0 460011.0 5430000.0 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i41.11"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460011.0 5430000.0 102.0 460010.0 5430000.0 102.0 460010.0 5430000.2 102.0 460011.0 5430000.2 102.0 460011.0 5430000.0 102.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:CompositeSurface></gml:surfaceMember></gml:MultiSurface></ifc:geometry>
    <ifc:class>IfcWall</ifc:class>
    <ifc:globalId>0000000000000000000041</ifc:globalId>
    <ifc:name>South wall</ifc:name>
    <ifc:storey>Ground floor</ifc:storey>
  </ifc:IfcWall></ifc:featureMember>
  <ifc:featureMember><ifc:IfcWall gml:id="i48">
    <ifc:geometry><gml:MultiSurface gml:id="i48.0" srsName="urn:ogc:def:crs:EPSG::25832" srsDimension="3"><gml:surfaceMember><gml:CompositeSurface gml:id="i48.1">
      <gml:surfaceMember><gml:Polygon gml:id="i48.2"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460020.0 5430006.0 100.0 460000.0 5430006.0 100.0 460000.0 5430006.0 103.0 460020.0 5430006.0 103.0 460020.0 5430006.0 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i48.3"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460000.0 5430005.8 100.0 460020.0 5430005.8 100.0 460020.0 5430005.8 103.0 460000.0 5430005.8 103.0 460000.0 5430005.8 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i48.4"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460000.0 5430005.8 100.0 460000.0 5430006.0 100.0 460020.0 5430006.0 100.0 460020.0 5430005.8 100.0 460000.0 5430005.8 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i48.5"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460020.0 5430006.0 103.0 460000.0 5430006.0 103.0 460000.0 5430005.8 103.0 460020.0 5430005.8 103.0 460020.0 5430006.0 103.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i48.6"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460020.0 5430005.8 100.0 460020.0 5430006.0 100.0 460020.0 5430006.0 103.0 460020.0 5430005.8 103.0 460020.0 5430005.8 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i48.7"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460000.0 5430006.0 100.0 460000.0 5430005.8 100.0 460000.0 5430005.8 103.0 460000.0 5430006.0 103.0 460000.0 5430006.0 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:CompositeSurface></gml:surfaceMember></gml:MultiSurface></ifc:geometry>
    <ifc:class>IfcWall</ifc:class>
    <ifc:globalId>0000000000000000000048</ifc:globalId>
    <ifc:name>North wall</ifc:name>
    <ifc:storey>Ground floor</ifc:storey>
  </ifc:IfcWall></ifc:featureMember>
  <ifc:featureMember><ifc:IfcWall gml:id="i55">
    <ifc:geometry><gml:MultiSurface gml:id="i55.0" srsName="urn:ogc:def:crs:EPSG::25832" srsDimension="3"><gml:surfaceMember><gml:CompositeSurface gml:id="i55.1">
      <gml:surfaceMember><gml:Polygon gml:id="i55.2"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460000.2 5430000.2 100.0 460000.2 5430005.8 100.0 460000.2 5430005.8 103.0 460000.2 5430000.2 103.0 460000.2 5430000.2 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i55.3"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460000.0 5430005.8 100.0 460000.0 5430000.2 100.0 460000.0 5430000.2 103.0 460000.0 5430005.8 103.0 460000.0 5430005.8 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i55.4"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460000.0 5430000.2 100.0 460000.0 5430005.8 100.0 460000.2 5430005.8 100.0 460000.2 5430000.2 100.0 460000.0 5430000.2 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i55.5"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460000.2 5430005.8 103.0 460000.0 5430005.8 103.0 460000.0 5430000.2 103.0 460000.2 5430000.2 103.0 460000.2 5430005.8 103.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i55.6"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460000.2 5430005.8 100.0 460000.0 5430005.8 100.0 460000.0 5430005.8 103.0 460000.2 5430005.8 103.0 460000.2 5430005.8 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i55.7"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460000.0 5430000.2 100.0 460000.2 5430000.2 100.0 460000.2 5430000.2 103.0 460000.0 5430000.2 103.0 460000.0 5430000.2 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:CompositeSurface></gml:surfaceMember></gml:MultiSurface></ifc:geometry>
    <ifc:class>IfcWall</ifc:class>
    <ifc:globalId>0000000000000000000055</ifc:globalId>
    <ifc:name>West wall</ifc:name>
    <ifc:storey>Ground floor</ifc:storey>
  </ifc:IfcWall></ifc:featureMember>
  <ifc:featureMember><ifc:IfcWall gml:id="i62">
    <ifc:geometry><gml:MultiSurface gml:id="i62.0" srsName="urn:ogc:def:crs:EPSG::25832" srsDimension="3"><gml:surfaceMember><gml:CompositeSurface gml:id="i62.1">
      <gml:surfaceMember><gml:Polygon gml:id="i62.2"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460020.0 5430000.2 100.0 460020.0 5430005.8 100.0 460020.0 5430005.8 103.0 460020.0 5430000.2 103.0 460020.0 5430000.2 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i62.3"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460019.8 5430005.8 100.0 460019.8 5430000.2 100.0 460019.8 5430000.2 103.0 460019.8 5430005.8 103.0 460019.8 5430005.8 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i62.4"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460019.8 5430000.2 100.0 460019.8 5430005.8 100.0 460020.0 5430005.8 100.0 460020.0 5430000.2 100.0 460019.8 5430000.2 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i62.5"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460020.0 5430005.8 103.0 460019.8 5430005.8 103.0 460019.8 5430000.2 103.0 460020.0 5430000.2 103.0 460020.0 5430005.8 103.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i62.6"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460020.0 5430005.8 100.0 460019.8 5430005.8 100.0 460019.8 5430005.8 103.0 460020.0 5430005.8 103.0 460020.0 5430005.8 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i62.7"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460019.8 5430000.2 100.0 460020.0 5430000.2 100.0 460020.0 5430000.2 103.0 460019.8 5430000.2 103.0 460019.8 5430000.2 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:CompositeSurface></gml:surfaceMember></gml:MultiSurface></ifc:geometry>
    <ifc:class>IfcWall</ifc:class>
    <ifc:globalId>0000000000000000000062</ifc:globalId>
    <ifc:name>East wall</ifc:name>
    <ifc:storey>Ground floor</ifc:storey>
  </ifc:IfcWall></ifc:featureMember>
  <ifc:featureMember><ifc:IfcWall gml:id="i69">
    <ifc:geometry><gml:MultiSurface gml:id="i69.0" srsName="urn:ogc:def:crs:EPSG::25832" srsDimension="3"><gml:surfaceMember><gml:CompositeSurface gml:id="i69.1">
      <gml:surfaceMember><gml:Polygon gml:id="i69.2"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460004.1 5430000.2 100.0 460004.1 5430005.8 100.0 460004.1 5430005.8 103.0 460004.1 5430000.2 103.0 460004.1 5430000.2 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i69.3"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460003.9 5430005.8 100.0 460003.9 5430000.2 100.0 460003.9 5430000.2 103.0 460003.9 5430005.8 103.0 460003.9 5430005.8 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i69.4"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460003.9 5430000.2 100.0 460003.9 5430005.8 100.0 460004.1 5430005.8 100.0 460004.1 5430000.2 100.0 460003.9 5430000.2 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i69.5"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460004.1 5430005.8 103.0 460003.9 5430005.8 103.0 460003.9 5430000.2 103.0 460004.1 5430000.2 103.0 460004.1 5430005.8 103.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i69.6"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460004.1 5430005.8 100.0 460003.9 5430005.8 100.0 460003.9 5430005.8 103.0 460004.1 5430005.8 103.0 460004.1 5430005.8 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i69.7"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460003.9 5430000.2 100.0 460004.1 5430000.2 100.0 460004.1 5430000.2 103.0 460003.9 5430000.2 103.0 460003.9 5430000.2 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:CompositeSurface></gml:surfaceMember></gml:MultiSurface></ifc:geometry>
    <ifc:class>IfcWall</ifc:class>
    <ifc:globalId>0000000000000000000069</ifc:globalId>
    <ifc:name>Kitchen wall</ifc:name>
    <ifc:storey>Ground floor</ifc:storey>
  </ifc:IfcWall></ifc:featureMember>
  <ifc:featureMember><ifc:IfcWall gml:id="i76">
    <ifc:geometry><gml:MultiSurface gml:id="i76.0" srsName="urn:ogc:def:crs:EPSG::25832" srsDimension="3"><gml:surfaceMember><gml:CompositeSurface gml:id="i76.1">
      <gml:surfaceMember><gml:Polygon gml:id="i76.2"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460008.1 5430000.2 100.0 460008.1 5430005.8 100.0 460008.1 5430005.8 103.0 460008.1 5430000.2 103.0 460008.1 5430000.2 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i76.3"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460007.9 5430005.8 100.0 460007.9 5430000.2 100.0 460007.9 5430000.2 103.0 460007.9 5430005.8 103.0 460007.9 5430005.8 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i76.4"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460007.9 5430000.2 100.0 460007.9 5430005.8 100.0 460008.1 5430005.8 100.0 460008.1 5430000.2 100.0 460007.9 5430000.2 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i76.5"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460008.1 5430005.8 103.0 460007.9 5430005.8 103.0 460007.9 5430000.2 103.0 460008.1 5430000.2 103.0 460008.1 5430005.8 103.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i76.6"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460008.1 5430005.8 100.0 460007.9 5430005.8 100.0 460007.9 5430005.8 103.0 460008.1 5430005.8 103.0 460008.1 5430005.8 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i76.7"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460007.9 5430000.2 100.0 460008.1 5430000.2 100.0 460008.1 5430000.2 103.0 460007.9 5430000.2 103.0 460007.9 5430000.2 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:CompositeSurface></gml:surfaceMember></gml:MultiSurface></ifc:geometry>
    <ifc:class>IfcWall</ifc:class>
    <ifc:globalId>0000000000000000000076</ifc:globalId>
    <ifc:name>Bath wall</ifc:name>
    <ifc:storey>Ground floor</ifc:storey>
  </ifc:IfcWall></ifc:featureMember>
</ifc:FeatureCollection>
