<?xml version="1.0" encoding="UTF-8"?>
<gml:FeatureCollection xmlns:gml="http://www.opengis.net/gml/3.2" xmlns:xlink="http://www.w3.org/1999/xlink" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:tenon="urn:x-tenon:gml:1" xmlns:ifc="urn:x-tenon:schema:ifc4" gml:id="model">
  <gml:metaDataProperty><gml:GenericMetaData>
    <tenon:header>FILE_DESCRIPTION(('Three rooms with a ring of water pipes, fed from the street and from a cistern'),'2;1');</tenon:header>
    <tenon:header>FILE_NAME('boathouse.ifc','2026-01-01T00:00:00',(''),(''),'','','');</tenon:header>
    <tenon:header>FILE_SCHEMA(('IFC4'));</tenon:header>
  </gml:GenericMetaData></gml:metaDataProperty>
  <gml:featureMember><ifc:IfcCartesianPoint gml:id="i1">
    <ifc:point><gml:Point gml:id="i1.0"><gml:pos srsDimension="3">0.0 0.0 0.0</gml:pos></gml:Point></ifc:point>
    <ifc:coordinates uom="m">0.0</ifc:coordinates><ifc:coordinates uom="m">0.0</ifc:coordinates><ifc:coordinates uom="m">0.0</ifc:coordinates>
  </ifc:IfcCartesianPoint></gml:featureMember>
  <gml:featureMember><ifc:IfcAxis2Placement3D gml:id="i2">
    <ifc:location xlink:href="#i1"/>
  </ifc:IfcAxis2Placement3D></gml:featureMember>
  <gml:featureMember><ifc:IfcDirection gml:id="i3">
    <ifc:directionRatios>0.0</ifc:directionRatios><ifc:directionRatios>0.0</ifc:directionRatios><ifc:directionRatios>1.0</ifc:directionRatios>
  </ifc:IfcDirection></gml:featureMember>
  <gml:featureMember><ifc:IfcGeometricRepresentationContext gml:id="i4">
    <ifc:contextType>Model</ifc:contextType>
    <ifc:coordinateSpaceDimension>3</ifc:coordinateSpaceDimension>
    <ifc:precision>0.00001</ifc:precision>
    <ifc:worldCoordinateSystem><ifc:IfcAxis2Placement><ifc:ifcAxis2Placement3D xlink:href="#i2"/></ifc:IfcAxis2Placement></ifc:worldCoordinateSystem>
  </ifc:IfcGeometricRepresentationContext></gml:featureMember>
  <gml:featureMember><ifc:IfcSIUnit gml:id="i5">
    <ifc:unitType>LENGTHUNIT</ifc:unitType>
    <ifc:name>METRE</ifc:name>
  </ifc:IfcSIUnit></gml:featureMember>
  <gml:featureMember><ifc:IfcUnitAssignment gml:id="i6">
    <ifc:units><ifc:IfcUnit><ifc:ifcNamedUnit xlink:href="#i5"/></ifc:IfcUnit></ifc:units>
  </ifc:IfcUnitAssignment></gml:featureMember>
  <gml:featureMember><ifc:IfcProjectedCRS gml:id="i7">
    <ifc:name>EPSG:25832</ifc:name>
  </ifc:IfcProjectedCRS></gml:featureMember>
  <gml:featureMember><ifc:IfcMapConversion gml:id="i8">
    <ifc:sourceCRS><ifc:IfcCoordinateReferenceSystemSelect><ifc:ifcGeometricRepresentationContext xlink:href="#i4"/></ifc:IfcCoordinateReferenceSystemSelect></ifc:sourceCRS>
    <ifc:targetCRS xlink:href="#i7"/>
    <ifc:eastings uom="m">460000.0</ifc:eastings>
    <ifc:northings uom="m">5430000.0</ifc:northings>
    <ifc:orthogonalHeight uom="m">100.0</ifc:orthogonalHeight>
  </ifc:IfcMapConversion></gml:featureMember>
  <gml:featureMember><ifc:IfcProject gml:id="i9">
    <ifc:globalId>0000000000000000000009</ifc:globalId>
    <ifc:name>Quay Lane</ifc:name>
    <ifc:representationContexts xlink:href="#i4"/>
    <ifc:unitsInContext xlink:href="#i6"/>
  </ifc:IfcProject></gml:featureMember>
  <gml:featureMember><ifc:IfcLocalPlacement gml:id="i10">
    <ifc:relativePlacement><ifc:IfcAxis2Placement><ifc:ifcAxis2Placement3D xlink:href="#i2"/></ifc:IfcAxis2Placement></ifc:relativePlacement>
  </ifc:IfcLocalPlacement></gml:featureMember>
  <gml:featureMember><ifc:IfcSite gml:id="i11">
    <ifc:globalId>0000000000000000000011</ifc:globalId>
    <ifc:name>Plot</ifc:name>
    <ifc:objectPlacement xlink:href="#i10"/>
  </ifc:IfcSite></gml:featureMember>
  <gml:featureMember><ifc:IfcBuilding gml:id="i12">
    <ifc:globalId>0000000000000000000012</ifc:globalId>
    <ifc:name>Boathouse</ifc:name>
    <ifc:objectPlacement xlink:href="#i10"/>
  </ifc:IfcBuilding></gml:featureMember>
  <gml:featureMember><ifc:IfcBuildingStorey gml:id="i13">
    <ifc:globalId>0000000000000000000013</ifc:globalId>
    <ifc:name>Ground floor</ifc:name>
    <ifc:objectPlacement xlink:href="#i10"/>
    <ifc:elevation uom="m">0.0</ifc:elevation>
  </ifc:IfcBuildingStorey></gml:featureMember>
  <gml:featureMember><ifc:IfcCartesianPoint gml:id="i14">
    <ifc:point><gml:Point gml:id="i14.0"><gml:pos srsDimension="3">2.05 3.0 0.0</gml:pos></gml:Point></ifc:point>
    <ifc:coordinates uom="m">2.05</ifc:coordinates><ifc:coordinates uom="m">3.0</ifc:coordinates><ifc:coordinates uom="m">0.0</ifc:coordinates>
  </ifc:IfcCartesianPoint></gml:featureMember>
  <gml:featureMember><ifc:IfcAxis2Placement3D gml:id="i15">
    <ifc:location xlink:href="#i14"/>
  </ifc:IfcAxis2Placement3D></gml:featureMember>
  <gml:featureMember><ifc:IfcRectangleProfileDef gml:id="i16">
    <ifc:profileType>AREA</ifc:profileType>
    <ifc:xDim uom="m">3.7</ifc:xDim>
    <ifc:yDim uom="m">5.6</ifc:yDim>
  </ifc:IfcRectangleProfileDef></gml:featureMember>
  <gml:featureMember><ifc:IfcExtrudedAreaSolid gml:id="i17">
    <ifc:sweptArea xlink:href="#i16"/>
    <ifc:position xlink:href="#i15"/>
    <ifc:extrudedDirection xlink:href="#i3"/>
    <ifc:depth uom="m">3.0</ifc:depth>
  </ifc:IfcExtrudedAreaSolid></gml:featureMember>
  <gml:featureMember><ifc:IfcShapeRepresentation gml:id="i18">
    <ifc:contextOfItems xlink:href="#i4"/>
    <ifc:representationIdentifier>Body</ifc:representationIdentifier>
    <ifc:representationType>SweptSolid</ifc:representationType>
    <ifc:items xlink:href="#i17"/>
  </ifc:IfcShapeRepresentation></gml:featureMember>
  <gml:featureMember><ifc:IfcProductDefinitionShape gml:id="i19">
    <ifc:representations xlink:href="#i18"/>
  </ifc:IfcProductDefinitionShape></gml:featureMember>
  <gml:featureMember><ifc:IfcSpace gml:id="i20">
    <ifc:globalId>0000000000000000000020</ifc:globalId>
    <ifc:name>Kitchen</ifc:name>
    <ifc:objectPlacement xlink:href="#i10"/>
    <ifc:representation xlink:href="#i19"/>
    <ifc:geometry><gml:MultiSurface gml:id="i20.0" srsName="urn:ogc:def:crs:EPSG::25832" srsDimension="3"><gml:surfaceMember><gml:CompositeSurface gml:id="i20.1">
      <gml:surfaceMember><gml:Polygon gml:id="i20.2"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460000.2 5430000.2 100.0 460000.2 5430005.8 100.0 460003.9 5430005.8 100.0 460003.9 5430000.2 100.0 460000.2 5430000.2 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i20.3"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460003.9 5430005.8 103.0 460000.2 5430005.8 103.0 460000.2 5430000.2 103.0 460003.9 5430000.2 103.0 460003.9 5430005.8 103.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i20.4"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460003.9 5430000.2 100.0 460003.9 5430005.8 100.0 460003.9 5430005.8 103.0 460003.9 5430000.2 103.0 460003.9 5430000.2 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i20.5"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460000.2 5430005.8 100.0 460000.2 5430000.2 100.0 460000.2 5430000.2 103.0 460000.2 5430005.8 103.0 460000.2 5430005.8 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i20.6"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460003.9 5430005.8 100.0 460000.2 5430005.8 100.0 460000.2 5430005.8 103.0 460003.9 5430005.8 103.0 460003.9 5430005.8 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i20.7"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460000.2 5430000.2 100.0 460003.9 5430000.2 100.0 460003.9 5430000.2 103.0 460000.2 5430000.2 103.0 460000.2 5430000.2 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:CompositeSurface></gml:surfaceMember></gml:MultiSurface></ifc:geometry>
  </ifc:IfcSpace></gml:featureMember>
  <gml:featureMember><ifc:IfcCartesianPoint gml:id="i21">
    <ifc:point><gml:Point gml:id="i21.0"><gml:pos srsDimension="3">6.0 3.0 0.0</gml:pos></gml:Point></ifc:point>
    <ifc:coordinates uom="m">6.0</ifc:coordinates><ifc:coordinates uom="m">3.0</ifc:coordinates><ifc:coordinates uom="m">0.0</ifc:coordinates>
  </ifc:IfcCartesianPoint></gml:featureMember>
  <gml:featureMember><ifc:IfcAxis2Placement3D gml:id="i22">
    <ifc:location xlink:href="#i21"/>
  </ifc:IfcAxis2Placement3D></gml:featureMember>
  <gml:featureMember><ifc:IfcRectangleProfileDef gml:id="i23">
    <ifc:profileType>AREA</ifc:profileType>
    <ifc:xDim uom="m">3.8</ifc:xDim>
    <ifc:yDim uom="m">5.6</ifc:yDim>
  </ifc:IfcRectangleProfileDef></gml:featureMember>
  <gml:featureMember><ifc:IfcExtrudedAreaSolid gml:id="i24">
    <ifc:sweptArea xlink:href="#i23"/>
    <ifc:position xlink:href="#i22"/>
    <ifc:extrudedDirection xlink:href="#i3"/>
    <ifc:depth uom="m">3.0</ifc:depth>
  </ifc:IfcExtrudedAreaSolid></gml:featureMember>
  <gml:featureMember><ifc:IfcShapeRepresentation gml:id="i25">
    <ifc:contextOfItems xlink:href="#i4"/>
    <ifc:representationIdentifier>Body</ifc:representationIdentifier>
    <ifc:representationType>SweptSolid</ifc:representationType>
    <ifc:items xlink:href="#i24"/>
  </ifc:IfcShapeRepresentation></gml:featureMember>
  <gml:featureMember><ifc:IfcProductDefinitionShape gml:id="i26">
    <ifc:representations xlink:href="#i25"/>
  </ifc:IfcProductDefinitionShape></gml:featureMember>
  <gml:featureMember><ifc:IfcSpace gml:id="i27">
    <ifc:globalId>0000000000000000000027</ifc:globalId>
    <ifc:name>Bath</ifc:name>
    <ifc:objectPlacement xlink:href="#i10"/>
    <ifc:representation xlink:href="#i26"/>
    <ifc:geometry><gml:MultiSurface gml:id="i27.0" srsName="urn:ogc:def:crs:EPSG::25832" srsDimension="3"><gml:surfaceMember><gml:CompositeSurface gml:id="i27.1">
      <gml:surfaceMember><gml:Polygon gml:id="i27.2"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460004.1 5430000.2 100.0 460004.1 5430005.8 100.0 460007.9 5430005.8 100.0 460007.9 5430000.2 100.0 460004.1 5430000.2 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i27.3"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460007.9 5430005.8 103.0 460004.1 5430005.8 103.0 460004.1 5430000.2 103.0 460007.9 5430000.2 103.0 460007.9 5430005.8 103.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i27.4"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460007.9 5430000.2 100.0 460007.9 5430005.8 100.0 460007.9 5430005.8 103.0 460007.9 5430000.2 103.0 460007.9 5430000.2 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i27.5"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460004.1 5430005.8 100.0 460004.1 5430000.2 100.0 460004.1 5430000.2 103.0 460004.1 5430005.8 103.0 460004.1 5430005.8 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i27.6"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460007.9 5430005.8 100.0 460004.1 5430005.8 100.0 460004.1 5430005.8 103.0 460007.9 5430005.8 103.0 460007.9 5430005.8 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i27.7"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460004.1 5430000.2 100.0 460007.9 5430000.2 100.0 460007.9 5430000.2 103.0 460004.1 5430000.2 103.0 460004.1 5430000.2 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:CompositeSurface></gml:surfaceMember></gml:MultiSurface></ifc:geometry>
  </ifc:IfcSpace></gml:featureMember>
  <gml:featureMember><ifc:IfcCartesianPoint gml:id="i28">
    <ifc:point><gml:Point gml:id="i28.0"><gml:pos srsDimension="3">13.95 3.0 0.0</gml:pos></gml:Point></ifc:point>
    <ifc:coordinates uom="m">13.95</ifc:coordinates><ifc:coordinates uom="m">3.0</ifc:coordinates><ifc:coordinates uom="m">0.0</ifc:coordinates>
  </ifc:IfcCartesianPoint></gml:featureMember>
  <gml:featureMember><ifc:IfcAxis2Placement3D gml:id="i29">
    <ifc:location xlink:href="#i28"/>
  </ifc:IfcAxis2Placement3D></gml:featureMember>
  <gml:featureMember><ifc:IfcRectangleProfileDef gml:id="i30">
    <ifc:profileType>AREA</ifc:profileType>
    <ifc:xDim uom="m">11.7</ifc:xDim>
    <ifc:yDim uom="m">5.6</ifc:yDim>
  </ifc:IfcRectangleProfileDef></gml:featureMember>
  <gml:featureMember><ifc:IfcExtrudedAreaSolid gml:id="i31">
    <ifc:sweptArea xlink:href="#i30"/>
    <ifc:position xlink:href="#i29"/>
    <ifc:extrudedDirection xlink:href="#i3"/>
    <ifc:depth uom="m">3.0</ifc:depth>
  </ifc:IfcExtrudedAreaSolid></gml:featureMember>
  <gml:featureMember><ifc:IfcShapeRepresentation gml:id="i32">
    <ifc:contextOfItems xlink:href="#i4"/>
    <ifc:representationIdentifier>Body</ifc:representationIdentifier>
    <ifc:representationType>SweptSolid</ifc:representationType>
    <ifc:items xlink:href="#i31"/>
  </ifc:IfcShapeRepresentation></gml:featureMember>
  <gml:featureMember><ifc:IfcProductDefinitionShape gml:id="i33">
    <ifc:representations xlink:href="#i32"/>
  </ifc:IfcProductDefinitionShape></gml:featureMember>
  <gml:featureMember><ifc:IfcSpace gml:id="i34">
    <ifc:globalId>0000000000000000000034</ifc:globalId>
    <ifc:name>Hall</ifc:name>
    <ifc:objectPlacement xlink:href="#i10"/>
    <ifc:representation xlink:href="#i33"/>
    <ifc:geometry><gml:MultiSurface gml:id="i34.0" srsName="urn:ogc:def:crs:EPSG::25832" srsDimension="3"><gml:surfaceMember><gml:CompositeSurface gml:id="i34.1">
      <gml:surfaceMember><gml:Polygon gml:id="i34.2"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460008.1 5430000.2 100.0 460008.1 5430005.8 100.0 460019.8 5430005.8 100.0 460019.8 5430000.2 100.0 460008.1 5430000.2 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i34.3"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460019.8 5430005.8 103.0 460008.1 5430005.8 103.0 460008.1 5430000.2 103.0 460019.8 5430000.2 103.0 460019.8 5430005.8 103.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i34.4"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460019.8 5430005.8 100.0 460008.1 5430005.8 100.0 460008.1 5430005.8 103.0 460019.8 5430005.8 103.0 460019.8 5430005.8 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i34.5"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460008.1 5430000.2 100.0 460019.8 5430000.2 100.0 460019.8 5430000.2 103.0 460008.1 5430000.2 103.0 460008.1 5430000.2 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i34.6"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460019.8 5430000.2 100.0 460019.8 5430005.8 100.0 460019.8 5430005.8 103.0 460019.8 5430000.2 103.0 460019.8 5430000.2 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i34.7"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460008.1 5430005.8 100.0 460008.1 5430000.2 100.0 460008.1 5430000.2 103.0 460008.1 5430005.8 103.0 460008.1 5430005.8 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:CompositeSurface></gml:surfaceMember></gml:MultiSurface></ifc:geometry>
  </ifc:IfcSpace></gml:featureMember>
  <gml:featureMember><ifc:IfcCartesianPoint gml:id="i35">
    <ifc:point><gml:Point gml:id="i35.0"><gml:pos srsDimension="3">10.0 0.1 0.0</gml:pos></gml:Point></ifc:point>
    <ifc:coordinates uom="m">10.0</ifc:coordinates><ifc:coordinates uom="m">0.1</ifc:coordinates><ifc:coordinates uom="m">0.0</ifc:coordinates>
  </ifc:IfcCartesianPoint></gml:featureMember>
  <gml:featureMember><ifc:IfcAxis2Placement3D gml:id="i36">
    <ifc:location xlink:href="#i35"/>
  </ifc:IfcAxis2Placement3D></gml:featureMember>
  <gml:featureMember><ifc:IfcRectangleProfileDef gml:id="i37">
    <ifc:profileType>AREA</ifc:profileType>
    <ifc:xDim uom="m">20.0</ifc:xDim>
    <ifc:yDim uom="m">0.2</ifc:yDim>
  </ifc:IfcRectangleProfileDef></gml:featureMember>
  <gml:featureMember><ifc:IfcExtrudedAreaSolid gml:id="i38">
    <ifc:sweptArea xlink:href="#i37"/>
    <ifc:position xlink:href="#i36"/>
    <ifc:extrudedDirection xlink:href="#i3"/>
    <ifc:depth uom="m">3.0</ifc:depth>
  </ifc:IfcExtrudedAreaSolid></gml:featureMember>
  <gml:featureMember><ifc:IfcShapeRepresentation gml:id="i39">
    <ifc:contextOfItems xlink:href="#i4"/>
    <ifc:representationIdentifier>Body</ifc:representationIdentifier>
    <ifc:representationType>SweptSolid</ifc:representationType>
    <ifc:items xlink:href="#i38"/>
  </ifc:IfcShapeRepresentation></gml:featureMember>
  <gml:featureMember><ifc:IfcProductDefinitionShape gml:id="i40">
    <ifc:representations xlink:href="#i39"/>
  </ifc:IfcProductDefinitionShape></gml:featureMember>
  <gml:featureMember><ifc:IfcWall gml:id="i41">
    <ifc:globalId>0000000000000000000041</ifc:globalId>
    <ifc:name>South wall</ifc:name>
    <ifc:objectPlacement xlink:href="#i10"/>
    <ifc:representation xlink:href="#i40"/>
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
  </ifc:IfcWall></gml:featureMember>
  <gml:featureMember><ifc:IfcCartesianPoint gml:id="i42">
    <ifc:point><gml:Point gml:id="i42.0"><gml:pos srsDimension="3">10.0 5.9 0.0</gml:pos></gml:Point></ifc:point>
    <ifc:coordinates uom="m">10.0</ifc:coordinates><ifc:coordinates uom="m">5.9</ifc:coordinates><ifc:coordinates uom="m">0.0</ifc:coordinates>
  </ifc:IfcCartesianPoint></gml:featureMember>
  <gml:featureMember><ifc:IfcAxis2Placement3D gml:id="i43">
    <ifc:location xlink:href="#i42"/>
  </ifc:IfcAxis2Placement3D></gml:featureMember>
  <gml:featureMember><ifc:IfcRectangleProfileDef gml:id="i44">
    <ifc:profileType>AREA</ifc:profileType>
    <ifc:xDim uom="m">20.0</ifc:xDim>
    <ifc:yDim uom="m">0.2</ifc:yDim>
  </ifc:IfcRectangleProfileDef></gml:featureMember>
  <gml:featureMember><ifc:IfcExtrudedAreaSolid gml:id="i45">
    <ifc:sweptArea xlink:href="#i44"/>
    <ifc:position xlink:href="#i43"/>
    <ifc:extrudedDirection xlink:href="#i3"/>
    <ifc:depth uom="m">3.0</ifc:depth>
  </ifc:IfcExtrudedAreaSolid></gml:featureMember>
  <gml:featureMember><ifc:IfcShapeRepresentation gml:id="i46">
    <ifc:contextOfItems xlink:href="#i4"/>
    <ifc:representationIdentifier>Body</ifc:representationIdentifier>
    <ifc:representationType>SweptSolid</ifc:representationType>
    <ifc:items xlink:href="#i45"/>
  </ifc:IfcShapeRepresentation></gml:featureMember>
  <gml:featureMember><ifc:IfcProductDefinitionShape gml:id="i47">
    <ifc:representations xlink:href="#i46"/>
  </ifc:IfcProductDefinitionShape></gml:featureMember>
  <gml:featureMember><ifc:IfcWall gml:id="i48">
    <ifc:globalId>0000000000000000000048</ifc:globalId>
    <ifc:name>North wall</ifc:name>
    <ifc:objectPlacement xlink:href="#i10"/>
    <ifc:representation xlink:href="#i47"/>
    <ifc:geometry><gml:MultiSurface gml:id="i48.0" srsName="urn:ogc:def:crs:EPSG::25832" srsDimension="3"><gml:surfaceMember><gml:CompositeSurface gml:id="i48.1">
      <gml:surfaceMember><gml:Polygon gml:id="i48.2"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460020.0 5430006.0 100.0 460000.0 5430006.0 100.0 460000.0 5430006.0 103.0 460020.0 5430006.0 103.0 460020.0 5430006.0 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i48.3"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460000.0 5430005.8 100.0 460020.0 5430005.8 100.0 460020.0 5430005.8 103.0 460000.0 5430005.8 103.0 460000.0 5430005.8 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i48.4"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460000.0 5430005.8 100.0 460000.0 5430006.0 100.0 460020.0 5430006.0 100.0 460020.0 5430005.8 100.0 460000.0 5430005.8 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i48.5"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460020.0 5430006.0 103.0 460000.0 5430006.0 103.0 460000.0 5430005.8 103.0 460020.0 5430005.8 103.0 460020.0 5430006.0 103.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i48.6"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460020.0 5430005.8 100.0 460020.0 5430006.0 100.0 460020.0 5430006.0 103.0 460020.0 5430005.8 103.0 460020.0 5430005.8 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i48.7"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460000.0 5430006.0 100.0 460000.0 5430005.8 100.0 460000.0 5430005.8 103.0 460000.0 5430006.0 103.0 460000.0 5430006.0 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:CompositeSurface></gml:surfaceMember></gml:MultiSurface></ifc:geometry>
  </ifc:IfcWall></gml:featureMember>
  <gml:featureMember><ifc:IfcCartesianPoint gml:id="i49">
    <ifc:point><gml:Point gml:id="i49.0"><gml:pos srsDimension="3">0.1 3.0 0.0</gml:pos></gml:Point></ifc:point>
    <ifc:coordinates uom="m">0.1</ifc:coordinates><ifc:coordinates uom="m">3.0</ifc:coordinates><ifc:coordinates uom="m">0.0</ifc:coordinates>
  </ifc:IfcCartesianPoint></gml:featureMember>
  <gml:featureMember><ifc:IfcAxis2Placement3D gml:id="i50">
    <ifc:location xlink:href="#i49"/>
  </ifc:IfcAxis2Placement3D></gml:featureMember>
  <gml:featureMember><ifc:IfcRectangleProfileDef gml:id="i51">
    <ifc:profileType>AREA</ifc:profileType>
    <ifc:xDim uom="m">0.2</ifc:xDim>
    <ifc:yDim uom="m">5.6</ifc:yDim>
  </ifc:IfcRectangleProfileDef></gml:featureMember>
  <gml:featureMember><ifc:IfcExtrudedAreaSolid gml:id="i52">
    <ifc:sweptArea xlink:href="#i51"/>
    <ifc:position xlink:href="#i50"/>
    <ifc:extrudedDirection xlink:href="#i3"/>
    <ifc:depth uom="m">3.0</ifc:depth>
  </ifc:IfcExtrudedAreaSolid></gml:featureMember>
  <gml:featureMember><ifc:IfcShapeRepresentation gml:id="i53">
    <ifc:contextOfItems xlink:href="#i4"/>
    <ifc:representationIdentifier>Body</ifc:representationIdentifier>
    <ifc:representationType>SweptSolid</ifc:representationType>
    <ifc:items xlink:href="#i52"/>
  </ifc:IfcShapeRepresentation></gml:featureMember>
  <gml:featureMember><ifc:IfcProductDefinitionShape gml:id="i54">
    <ifc:representations xlink:href="#i53"/>
  </ifc:IfcProductDefinitionShape></gml:featureMember>
  <gml:featureMember><ifc:IfcWall gml:id="i55">
    <ifc:globalId>0000000000000000000055</ifc:globalId>
    <ifc:name>West wall</ifc:name>
    <ifc:objectPlacement xlink:href="#i10"/>
    <ifc:representation xlink:href="#i54"/>
    <ifc:geometry><gml:MultiSurface gml:id="i55.0" srsName="urn:ogc:def:crs:EPSG::25832" srsDimension="3"><gml:surfaceMember><gml:CompositeSurface gml:id="i55.1">
      <gml:surfaceMember><gml:Polygon gml:id="i55.2"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460000.2 5430000.2 100.0 460000.2 5430005.8 100.0 460000.2 5430005.8 103.0 460000.2 5430000.2 103.0 460000.2 5430000.2 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i55.3"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460000.0 5430005.8 100.0 460000.0 5430000.2 100.0 460000.0 5430000.2 103.0 460000.0 5430005.8 103.0 460000.0 5430005.8 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i55.4"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460000.0 5430000.2 100.0 460000.0 5430005.8 100.0 460000.2 5430005.8 100.0 460000.2 5430000.2 100.0 460000.0 5430000.2 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i55.5"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460000.2 5430005.8 103.0 460000.0 5430005.8 103.0 460000.0 5430000.2 103.0 460000.2 5430000.2 103.0 460000.2 5430005.8 103.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i55.6"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460000.2 5430005.8 100.0 460000.0 5430005.8 100.0 460000.0 5430005.8 103.0 460000.2 5430005.8 103.0 460000.2 5430005.8 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i55.7"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460000.0 5430000.2 100.0 460000.2 5430000.2 100.0 460000.2 5430000.2 103.0 460000.0 5430000.2 103.0 460000.0 5430000.2 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:CompositeSurface></gml:surfaceMember></gml:MultiSurface></ifc:geometry>
  </ifc:IfcWall></gml:featureMember>
  <gml:featureMember><ifc:IfcCartesianPoint gml:id="i56">
    <ifc:point><gml:Point gml:id="i56.0"><gml:pos srsDimension="3">19.9 3.0 0.0</gml:pos></gml:Point></ifc:point>
    <ifc:coordinates uom="m">19.9</ifc:coordinates><ifc:coordinates uom="m">3.0</ifc:coordinates><ifc:coordinates uom="m">0.0</ifc:coordinates>
  </ifc:IfcCartesianPoint></gml:featureMember>
  <gml:featureMember><ifc:IfcAxis2Placement3D gml:id="i57">
    <ifc:location xlink:href="#i56"/>
  </ifc:IfcAxis2Placement3D></gml:featureMember>
  <gml:featureMember><ifc:IfcRectangleProfileDef gml:id="i58">
    <ifc:profileType>AREA</ifc:profileType>
    <ifc:xDim uom="m">0.2</ifc:xDim>
    <ifc:yDim uom="m">5.6</ifc:yDim>
  </ifc:IfcRectangleProfileDef></gml:featureMember>
  <gml:featureMember><ifc:IfcExtrudedAreaSolid gml:id="i59">
    <ifc:sweptArea xlink:href="#i58"/>
    <ifc:position xlink:href="#i57"/>
    <ifc:extrudedDirection xlink:href="#i3"/>
    <ifc:depth uom="m">3.0</ifc:depth>
  </ifc:IfcExtrudedAreaSolid></gml:featureMember>
  <gml:featureMember><ifc:IfcShapeRepresentation gml:id="i60">
    <ifc:contextOfItems xlink:href="#i4"/>
    <ifc:representationIdentifier>Body</ifc:representationIdentifier>
    <ifc:representationType>SweptSolid</ifc:representationType>
    <ifc:items xlink:href="#i59"/>
  </ifc:IfcShapeRepresentation></gml:featureMember>
  <gml:featureMember><ifc:IfcProductDefinitionShape gml:id="i61">
    <ifc:representations xlink:href="#i60"/>
  </ifc:IfcProductDefinitionShape></gml:featureMember>
  <gml:featureMember><ifc:IfcWall gml:id="i62">
    <ifc:globalId>0000000000000000000062</ifc:globalId>
    <ifc:name>East wall</ifc:name>
    <ifc:objectPlacement xlink:href="#i10"/>
    <ifc:representation xlink:href="#i61"/>
    <ifc:geometry><gml:MultiSurface gml:id="i62.0" srsName="urn:ogc:def:crs:EPSG::25832" srsDimension="3"><gml:surfaceMember><gml:CompositeSurface gml:id="i62.1">
      <gml:surfaceMember><gml:Polygon gml:id="i62.2"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460020.0 5430000.2 100.0 460020.0 5430005.8 100.0 460020.0 5430005.8 103.0 460020.0 5430000.2 103.0 460020.0 5430000.2 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i62.3"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460019.8 5430005.8 100.0 460019.8 5430000.2 100.0 460019.8 5430000.2 103.0 460019.8 5430005.8 103.0 460019.8 5430005.8 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i62.4"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460019.8 5430000.2 100.0 460019.8 5430005.8 100.0 460020.0 5430005.8 100.0 460020.0 5430000.2 100.0 460019.8 5430000.2 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i62.5"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460020.0 5430005.8 103.0 460019.8 5430005.8 103.0 460019.8 5430000.2 103.0 460020.0 5430000.2 103.0 460020.0 5430005.8 103.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i62.6"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460020.0 5430005.8 100.0 460019.8 5430005.8 100.0 460019.8 5430005.8 103.0 460020.0 5430005.8 103.0 460020.0 5430005.8 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i62.7"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460019.8 5430000.2 100.0 460020.0 5430000.2 100.0 460020.0 5430000.2 103.0 460019.8 5430000.2 103.0 460019.8 5430000.2 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:CompositeSurface></gml:surfaceMember></gml:MultiSurface></ifc:geometry>
  </ifc:IfcWall></gml:featureMember>
  <gml:featureMember><ifc:IfcCartesianPoint gml:id="i63">
    <ifc:point><gml:Point gml:id="i63.0"><gml:pos srsDimension="3">4.0 3.0 0.0</gml:pos></gml:Point></ifc:point>
    <ifc:coordinates uom="m">4.0</ifc:coordinates><ifc:coordinates uom="m">3.0</ifc:coordinates><ifc:coordinates uom="m">0.0</ifc:coordinates>
  </ifc:IfcCartesianPoint></gml:featureMember>
  <gml:featureMember><ifc:IfcAxis2Placement3D gml:id="i64">
    <ifc:location xlink:href="#i63"/>
  </ifc:IfcAxis2Placement3D></gml:featureMember>
  <gml:featureMember><ifc:IfcRectangleProfileDef gml:id="i65">
    <ifc:profileType>AREA</ifc:profileType>
    <ifc:xDim uom="m">0.2</ifc:xDim>
    <ifc:yDim uom="m">5.6</ifc:yDim>
  </ifc:IfcRectangleProfileDef></gml:featureMember>
  <gml:featureMember><ifc:IfcExtrudedAreaSolid gml:id="i66">
    <ifc:sweptArea xlink:href="#i65"/>
    <ifc:position xlink:href="#i64"/>
    <ifc:extrudedDirection xlink:href="#i3"/>
    <ifc:depth uom="m">3.0</ifc:depth>
  </ifc:IfcExtrudedAreaSolid></gml:featureMember>
  <gml:featureMember><ifc:IfcShapeRepresentation gml:id="i67">
    <ifc:contextOfItems xlink:href="#i4"/>
    <ifc:representationIdentifier>Body</ifc:representationIdentifier>
    <ifc:representationType>SweptSolid</ifc:representationType>
    <ifc:items xlink:href="#i66"/>
  </ifc:IfcShapeRepresentation></gml:featureMember>
  <gml:featureMember><ifc:IfcProductDefinitionShape gml:id="i68">
    <ifc:representations xlink:href="#i67"/>
  </ifc:IfcProductDefinitionShape></gml:featureMember>
  <gml:featureMember><ifc:IfcWall gml:id="i69">
    <ifc:globalId>0000000000000000000069</ifc:globalId>
    <ifc:name>Kitchen wall</ifc:name>
    <ifc:objectPlacement xlink:href="#i10"/>
    <ifc:representation xlink:href="#i68"/>
    <ifc:geometry><gml:MultiSurface gml:id="i69.0" srsName="urn:ogc:def:crs:EPSG::25832" srsDimension="3"><gml:surfaceMember><gml:CompositeSurface gml:id="i69.1">
      <gml:surfaceMember><gml:Polygon gml:id="i69.2"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460004.1 5430000.2 100.0 460004.1 5430005.8 100.0 460004.1 5430005.8 103.0 460004.1 5430000.2 103.0 460004.1 5430000.2 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i69.3"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460003.9 5430005.8 100.0 460003.9 5430000.2 100.0 460003.9 5430000.2 103.0 460003.9 5430005.8 103.0 460003.9 5430005.8 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i69.4"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460003.9 5430000.2 100.0 460003.9 5430005.8 100.0 460004.1 5430005.8 100.0 460004.1 5430000.2 100.0 460003.9 5430000.2 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i69.5"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460004.1 5430005.8 103.0 460003.9 5430005.8 103.0 460003.9 5430000.2 103.0 460004.1 5430000.2 103.0 460004.1 5430005.8 103.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i69.6"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460004.1 5430005.8 100.0 460003.9 5430005.8 100.0 460003.9 5430005.8 103.0 460004.1 5430005.8 103.0 460004.1 5430005.8 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i69.7"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460003.9 5430000.2 100.0 460004.1 5430000.2 100.0 460004.1 5430000.2 103.0 460003.9 5430000.2 103.0 460003.9 5430000.2 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:CompositeSurface></gml:surfaceMember></gml:MultiSurface></ifc:geometry>
  </ifc:IfcWall></gml:featureMember>
  <gml:featureMember><ifc:IfcCartesianPoint gml:id="i70">
    <ifc:point><gml:Point gml:id="i70.0"><gml:pos srsDimension="3">8.0 3.0 0.0</gml:pos></gml:Point></ifc:point>
    <ifc:coordinates uom="m">8.0</ifc:coordinates><ifc:coordinates uom="m">3.0</ifc:coordinates><ifc:coordinates uom="m">0.0</ifc:coordinates>
  </ifc:IfcCartesianPoint></gml:featureMember>
  <gml:featureMember><ifc:IfcAxis2Placement3D gml:id="i71">
    <ifc:location xlink:href="#i70"/>
  </ifc:IfcAxis2Placement3D></gml:featureMember>
  <gml:featureMember><ifc:IfcRectangleProfileDef gml:id="i72">
    <ifc:profileType>AREA</ifc:profileType>
    <ifc:xDim uom="m">0.2</ifc:xDim>
    <ifc:yDim uom="m">5.6</ifc:yDim>
  </ifc:IfcRectangleProfileDef></gml:featureMember>
  <gml:featureMember><ifc:IfcExtrudedAreaSolid gml:id="i73">
    <ifc:sweptArea xlink:href="#i72"/>
    <ifc:position xlink:href="#i71"/>
    <ifc:extrudedDirection xlink:href="#i3"/>
    <ifc:depth uom="m">3.0</ifc:depth>
  </ifc:IfcExtrudedAreaSolid></gml:featureMember>
  <gml:featureMember><ifc:IfcShapeRepresentation gml:id="i74">
    <ifc:contextOfItems xlink:href="#i4"/>
    <ifc:representationIdentifier>Body</ifc:representationIdentifier>
    <ifc:representationType>SweptSolid</ifc:representationType>
    <ifc:items xlink:href="#i73"/>
  </ifc:IfcShapeRepresentation></gml:featureMember>
  <gml:featureMember><ifc:IfcProductDefinitionShape gml:id="i75">
    <ifc:representations xlink:href="#i74"/>
  </ifc:IfcProductDefinitionShape></gml:featureMember>
  <gml:featureMember><ifc:IfcWall gml:id="i76">
    <ifc:globalId>0000000000000000000076</ifc:globalId>
    <ifc:name>Bath wall</ifc:name>
    <ifc:objectPlacement xlink:href="#i10"/>
    <ifc:representation xlink:href="#i75"/>
    <ifc:geometry><gml:MultiSurface gml:id="i76.0" srsName="urn:ogc:def:crs:EPSG::25832" srsDimension="3"><gml:surfaceMember><gml:CompositeSurface gml:id="i76.1">
      <gml:surfaceMember><gml:Polygon gml:id="i76.2"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460008.1 5430000.2 100.0 460008.1 5430005.8 100.0 460008.1 5430005.8 103.0 460008.1 5430000.2 103.0 460008.1 5430000.2 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i76.3"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460007.9 5430005.8 100.0 460007.9 5430000.2 100.0 460007.9 5430000.2 103.0 460007.9 5430005.8 103.0 460007.9 5430005.8 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i76.4"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460007.9 5430000.2 100.0 460007.9 5430005.8 100.0 460008.1 5430005.8 100.0 460008.1 5430000.2 100.0 460007.9 5430000.2 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i76.5"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460008.1 5430005.8 103.0 460007.9 5430005.8 103.0 460007.9 5430000.2 103.0 460008.1 5430000.2 103.0 460008.1 5430005.8 103.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i76.6"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460008.1 5430005.8 100.0 460007.9 5430005.8 100.0 460007.9 5430005.8 103.0 460008.1 5430005.8 103.0 460008.1 5430005.8 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i76.7"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460007.9 5430000.2 100.0 460008.1 5430000.2 100.0 460008.1 5430000.2 103.0 460007.9 5430000.2 103.0 460007.9 5430000.2 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:CompositeSurface></gml:surfaceMember></gml:MultiSurface></ifc:geometry>
  </ifc:IfcWall></gml:featureMember>
  <gml:featureMember><ifc:IfcCartesianPoint gml:id="i77">
    <ifc:point><gml:Point gml:id="i77.0"><gml:pos srsDimension="3">10.0 3.0 -0.3</gml:pos></gml:Point></ifc:point>
    <ifc:coordinates uom="m">10.0</ifc:coordinates><ifc:coordinates uom="m">3.0</ifc:coordinates><ifc:coordinates uom="m">-0.3</ifc:coordinates>
  </ifc:IfcCartesianPoint></gml:featureMember>
  <gml:featureMember><ifc:IfcAxis2Placement3D gml:id="i78">
    <ifc:location xlink:href="#i77"/>
  </ifc:IfcAxis2Placement3D></gml:featureMember>
  <gml:featureMember><ifc:IfcRectangleProfileDef gml:id="i79">
    <ifc:profileType>AREA</ifc:profileType>
    <ifc:xDim uom="m">20.0</ifc:xDim>
    <ifc:yDim uom="m">6.0</ifc:yDim>
  </ifc:IfcRectangleProfileDef></gml:featureMember>
  <gml:featureMember><ifc:IfcExtrudedAreaSolid gml:id="i80">
    <ifc:sweptArea xlink:href="#i79"/>
    <ifc:position xlink:href="#i78"/>
    <ifc:extrudedDirection xlink:href="#i3"/>
    <ifc:depth uom="m">0.3</ifc:depth>
  </ifc:IfcExtrudedAreaSolid></gml:featureMember>
  <gml:featureMember><ifc:IfcShapeRepresentation gml:id="i81">
    <ifc:contextOfItems xlink:href="#i4"/>
    <ifc:representationIdentifier>Body</ifc:representationIdentifier>
    <ifc:representationType>SweptSolid</ifc:representationType>
    <ifc:items xlink:href="#i80"/>
  </ifc:IfcShapeRepresentation></gml:featureMember>
  <gml:featureMember><ifc:IfcProductDefinitionShape gml:id="i82">
    <ifc:representations xlink:href="#i81"/>
  </ifc:IfcProductDefinitionShape></gml:featureMember>
  <gml:featureMember><ifc:IfcSlab gml:id="i83">
    <ifc:globalId>0000000000000000000083</ifc:globalId>
    <ifc:name>Floor</ifc:name>
    <ifc:objectPlacement xlink:href="#i10"/>
    <ifc:representation xlink:href="#i82"/>
    <ifc:geometry><gml:MultiSurface gml:id="i83.0" srsName="urn:ogc:def:crs:EPSG::25832" srsDimension="3"><gml:surfaceMember><gml:CompositeSurface gml:id="i83.1">
      <gml:surfaceMember><gml:Polygon gml:id="i83.2"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460000.0 5430000.0 99.7 460000.0 5430006.0 99.7 460020.0 5430006.0 99.7 460020.0 5430000.0 99.7 460000.0 5430000.0 99.7</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i83.3"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460020.0 5430006.0 100.0 460000.0 5430006.0 100.0 460000.0 5430000.0 100.0 460020.0 5430000.0 100.0 460020.0 5430006.0 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i83.4"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460020.0 5430006.0 99.7 460000.0 5430006.0 99.7 460000.0 5430006.0 100.0 460020.0 5430006.0 100.0 460020.0 5430006.0 99.7</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i83.5"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460000.0 5430000.0 99.7 460020.0 5430000.0 99.7 460020.0 5430000.0 100.0 460000.0 5430000.0 100.0 460000.0 5430000.0 99.7</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i83.6"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460020.0 5430000.0 99.7 460020.0 5430006.0 99.7 460020.0 5430006.0 100.0 460020.0 5430000.0 100.0 460020.0 5430000.0 99.7</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i83.7"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460000.0 5430006.0 99.7 460000.0 5430000.0 99.7 460000.0 5430000.0 100.0 460000.0 5430006.0 100.0 460000.0 5430006.0 99.7</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:CompositeSurface></gml:surfaceMember></gml:MultiSurface></ifc:geometry>
  </ifc:IfcSlab></gml:featureMember>
  <gml:featureMember><ifc:IfcCartesianPoint gml:id="i84">
    <ifc:point><gml:Point gml:id="i84.0"><gml:pos srsDimension="3">10.0 3.0 3.0</gml:pos></gml:Point></ifc:point>
    <ifc:coordinates uom="m">10.0</ifc:coordinates><ifc:coordinates uom="m">3.0</ifc:coordinates><ifc:coordinates uom="m">3.0</ifc:coordinates>
  </ifc:IfcCartesianPoint></gml:featureMember>
  <gml:featureMember><ifc:IfcAxis2Placement3D gml:id="i85">
    <ifc:location xlink:href="#i84"/>
  </ifc:IfcAxis2Placement3D></gml:featureMember>
  <gml:featureMember><ifc:IfcRectangleProfileDef gml:id="i86">
    <ifc:profileType>AREA</ifc:profileType>
    <ifc:xDim uom="m">21.0</ifc:xDim>
    <ifc:yDim uom="m">7.0</ifc:yDim>
  </ifc:IfcRectangleProfileDef></gml:featureMember>
  <gml:featureMember><ifc:IfcExtrudedAreaSolid gml:id="i87">
    <ifc:sweptArea xlink:href="#i86"/>
    <ifc:position xlink:href="#i85"/>
    <ifc:extrudedDirection xlink:href="#i3"/>
    <ifc:depth uom="m">0.2</ifc:depth>
  </ifc:IfcExtrudedAreaSolid></gml:featureMember>
  <gml:featureMember><ifc:IfcShapeRepresentation gml:id="i88">
    <ifc:contextOfItems xlink:href="#i4"/>
    <ifc:representationIdentifier>Body</ifc:representationIdentifier>
    <ifc:representationType>SweptSolid</ifc:representationType>
    <ifc:items xlink:href="#i87"/>
  </ifc:IfcShapeRepresentation></gml:featureMember>
  <gml:featureMember><ifc:IfcProductDefinitionShape gml:id="i89">
    <ifc:representations xlink:href="#i88"/>
  </ifc:IfcProductDefinitionShape></gml:featureMember>
  <gml:featureMember><ifc:IfcSlab gml:id="i90">
    <ifc:globalId>0000000000000000000090</ifc:globalId>
    <ifc:name>Roof</ifc:name>
    <ifc:objectPlacement xlink:href="#i10"/>
    <ifc:representation xlink:href="#i89"/>
    <ifc:geometry><gml:MultiSurface gml:id="i90.0" srsName="urn:ogc:def:crs:EPSG::25832" srsDimension="3"><gml:surfaceMember><gml:CompositeSurface gml:id="i90.1">
      <gml:surfaceMember><gml:Polygon gml:id="i90.2"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">459999.5 5429999.5 103.0 459999.5 5430006.5 103.0 460020.5 5430006.5 103.0 460020.5 5429999.5 103.0 459999.5 5429999.5 103.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i90.3"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460020.5 5430006.5 103.2 459999.5 5430006.5 103.2 459999.5 5429999.5 103.2 460020.5 5429999.5 103.2 460020.5 5430006.5 103.2</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i90.4"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460020.5 5430006.5 103.0 459999.5 5430006.5 103.0 459999.5 5430006.5 103.2 460020.5 5430006.5 103.2 460020.5 5430006.5 103.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i90.5"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">459999.5 5429999.5 103.0 460020.5 5429999.5 103.0 460020.5 5429999.5 103.2 459999.5 5429999.5 103.2 459999.5 5429999.5 103.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i90.6"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460020.5 5429999.5 103.0 460020.5 5430006.5 103.0 460020.5 5430006.5 103.2 460020.5 5429999.5 103.2 460020.5 5429999.5 103.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i90.7"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">459999.5 5430006.5 103.0 459999.5 5429999.5 103.0 459999.5 5429999.5 103.2 459999.5 5430006.5 103.2 459999.5 5430006.5 103.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:CompositeSurface></gml:surfaceMember></gml:MultiSurface></ifc:geometry>
    <ifc:predefinedType>ROOF</ifc:predefinedType>
  </ifc:IfcSlab></gml:featureMember>
  <gml:featureMember><ifc:IfcCartesianPoint gml:id="i91">
    <ifc:point><gml:Point gml:id="i91.0"><gml:pos srsDimension="3">10.5 0.1 0.0</gml:pos></gml:Point></ifc:point>
    <ifc:coordinates uom="m">10.5</ifc:coordinates><ifc:coordinates uom="m">0.1</ifc:coordinates><ifc:coordinates uom="m">0.0</ifc:coordinates>
  </ifc:IfcCartesianPoint></gml:featureMember>
  <gml:featureMember><ifc:IfcAxis2Placement3D gml:id="i92">
    <ifc:location xlink:href="#i91"/>
  </ifc:IfcAxis2Placement3D></gml:featureMember>
  <gml:featureMember><ifc:IfcRectangleProfileDef gml:id="i93">
    <ifc:profileType>AREA</ifc:profileType>
    <ifc:xDim uom="m">1.0</ifc:xDim>
    <ifc:yDim uom="m">0.4</ifc:yDim>
  </ifc:IfcRectangleProfileDef></gml:featureMember>
  <gml:featureMember><ifc:IfcExtrudedAreaSolid gml:id="i94">
    <ifc:sweptArea xlink:href="#i93"/>
    <ifc:position xlink:href="#i92"/>
    <ifc:extrudedDirection xlink:href="#i3"/>
    <ifc:depth uom="m">2.0</ifc:depth>
  </ifc:IfcExtrudedAreaSolid></gml:featureMember>
  <gml:featureMember><ifc:IfcShapeRepresentation gml:id="i95">
    <ifc:contextOfItems xlink:href="#i4"/>
    <ifc:representationIdentifier>Body</ifc:representationIdentifier>
    <ifc:representationType>SweptSolid</ifc:representationType>
    <ifc:items xlink:href="#i94"/>
  </ifc:IfcShapeRepresentation></gml:featureMember>
  <gml:featureMember><ifc:IfcProductDefinitionShape gml:id="i96">
    <ifc:representations xlink:href="#i95"/>
  </ifc:IfcProductDefinitionShape></gml:featureMember>
  <gml:featureMember><ifc:IfcOpeningElement gml:id="i97">
    <ifc:globalId>0000000000000000000097</ifc:globalId>
    <ifc:name>Doorway</ifc:name>
    <ifc:objectPlacement xlink:href="#i10"/>
    <ifc:representation xlink:href="#i96"/>
    <ifc:geometry><gml:MultiSurface gml:id="i97.0" srsName="urn:ogc:def:crs:EPSG::25832" srsDimension="3"><gml:surfaceMember><gml:CompositeSurface gml:id="i97.1">
      <gml:surfaceMember><gml:Polygon gml:id="i97.2"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460011.0 5430000.3 100.0 460010.0 5430000.3 100.0 460010.0 5430000.3 102.0 460011.0 5430000.3 102.0 460011.0 5430000.3 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i97.3"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460010.0 5429999.9 100.0 460011.0 5429999.9 100.0 460011.0 5429999.9 102.0 460010.0 5429999.9 102.0 460010.0 5429999.9 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i97.4"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460011.0 5429999.9 100.0 460011.0 5430000.3 100.0 460011.0 5430000.3 102.0 460011.0 5429999.9 102.0 460011.0 5429999.9 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i97.5"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460010.0 5430000.3 100.0 460010.0 5429999.9 100.0 460010.0 5429999.9 102.0 460010.0 5430000.3 102.0 460010.0 5430000.3 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i97.6"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460010.0 5429999.9 100.0 460010.0 5430000.3 100.0 460011.0 5430000.3 100.0 460011.0 5429999.9 100.0 460010.0 5429999.9 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i97.7"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460011.0 5430000.3 102.0 460010.0 5430000.3 102.0 460010.0 5429999.9 102.0 460011.0 5429999.9 102.0 460011.0 5430000.3 102.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:CompositeSurface></gml:surfaceMember></gml:MultiSurface></ifc:geometry>
  </ifc:IfcOpeningElement></gml:featureMember>
  <gml:featureMember><ifc:IfcCartesianPoint gml:id="i98">
    <ifc:point><gml:Point gml:id="i98.0"><gml:pos srsDimension="3">10.5 0.075 0.0</gml:pos></gml:Point></ifc:point>
    <ifc:coordinates uom="m">10.5</ifc:coordinates><ifc:coordinates uom="m">0.075</ifc:coordinates><ifc:coordinates uom="m">0.0</ifc:coordinates>
  </ifc:IfcCartesianPoint></gml:featureMember>
  <gml:featureMember><ifc:IfcAxis2Placement3D gml:id="i99">
    <ifc:location xlink:href="#i98"/>
  </ifc:IfcAxis2Placement3D></gml:featureMember>
  <gml:featureMember><ifc:IfcRectangleProfileDef gml:id="i100">
    <ifc:profileType>AREA</ifc:profileType>
    <ifc:xDim uom="m">1.0</ifc:xDim>
    <ifc:yDim uom="m">0.05</ifc:yDim>
  </ifc:IfcRectangleProfileDef></gml:featureMember>
  <gml:featureMember><ifc:IfcExtrudedAreaSolid gml:id="i101">
    <ifc:sweptArea xlink:href="#i100"/>
    <ifc:position xlink:href="#i99"/>
    <ifc:extrudedDirection xlink:href="#i3"/>
    <ifc:depth uom="m">2.0</ifc:depth>
  </ifc:IfcExtrudedAreaSolid></gml:featureMember>
  <gml:featureMember><ifc:IfcShapeRepresentation gml:id="i102">
    <ifc:contextOfItems xlink:href="#i4"/>
    <ifc:representationIdentifier>Body</ifc:representationIdentifier>
    <ifc:representationType>SweptSolid</ifc:representationType>
    <ifc:items xlink:href="#i101"/>
  </ifc:IfcShapeRepresentation></gml:featureMember>
  <gml:featureMember><ifc:IfcProductDefinitionShape gml:id="i103">
    <ifc:representations xlink:href="#i102"/>
  </ifc:IfcProductDefinitionShape></gml:featureMember>
  <gml:featureMember><ifc:IfcDoor gml:id="i104">
    <ifc:globalId>0000000000000000000104</ifc:globalId>
    <ifc:name>Front door</ifc:name>
    <ifc:objectPlacement xlink:href="#i10"/>
    <ifc:representation xlink:href="#i103"/>
    <ifc:geometry><gml:MultiSurface gml:id="i104.0" srsName="urn:ogc:def:crs:EPSG::25832" srsDimension="3"><gml:surfaceMember><gml:CompositeSurface gml:id="i104.1">
      <gml:surfaceMember><gml:Polygon gml:id="i104.2"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460011.0 5430000.1 100.0 460010.0 5430000.1 100.0 460010.0 5430000.1 102.0 460011.0 5430000.1 102.0 460011.0 5430000.1 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i104.3"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460010.0 5430000.05 100.0 460011.0 5430000.05 100.0 460011.0 5430000.05 102.0 460010.0 5430000.05 102.0 460010.0 5430000.05 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i104.4"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460011.0 5430000.05 100.0 460011.0 5430000.1 100.0 460011.0 5430000.1 102.0 460011.0 5430000.05 102.0 460011.0 5430000.05 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i104.5"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460010.0 5430000.1 100.0 460010.0 5430000.05 100.0 460010.0 5430000.05 102.0 460010.0 5430000.1 102.0 460010.0 5430000.1 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i104.6"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460010.0 5430000.05 100.0 460010.0 5430000.1 100.0 460011.0 5430000.1 100.0 460011.0 5430000.05 100.0 460010.0 5430000.05 100.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i104.7"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460011.0 5430000.1 102.0 460010.0 5430000.1 102.0 460010.0 5430000.05 102.0 460011.0 5430000.05 102.0 460011.0 5430000.1 102.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:CompositeSurface></gml:surfaceMember></gml:MultiSurface></ifc:geometry>
  </ifc:IfcDoor></gml:featureMember>
  <gml:featureMember><ifc:IfcRelVoidsElement gml:id="i105">
    <ifc:globalId>0000000000000000000105</ifc:globalId>
    <ifc:relatingBuildingElement xlink:href="#i41"/>
    <ifc:relatedOpeningElement xlink:href="#i97"/>
  </ifc:IfcRelVoidsElement></gml:featureMember>
  <gml:featureMember><ifc:IfcRelFillsElement gml:id="i106">
    <ifc:globalId>0000000000000000000106</ifc:globalId>
    <ifc:relatingOpeningElement xlink:href="#i97"/>
    <ifc:relatedBuildingElement xlink:href="#i104"/>
  </ifc:IfcRelFillsElement></gml:featureMember>
  <gml:featureMember><ifc:IfcRelAggregates gml:id="i107">
    <ifc:globalId>0000000000000000000107</ifc:globalId>
    <ifc:relatingObject xlink:href="#i9"/>
    <ifc:relatedObjects xlink:href="#i11"/>
  </ifc:IfcRelAggregates></gml:featureMember>
  <gml:featureMember><ifc:IfcRelAggregates gml:id="i108">
    <ifc:globalId>0000000000000000000108</ifc:globalId>
    <ifc:relatingObject xlink:href="#i11"/>
    <ifc:relatedObjects xlink:href="#i12"/>
  </ifc:IfcRelAggregates></gml:featureMember>
  <gml:featureMember><ifc:IfcRelAggregates gml:id="i109">
    <ifc:globalId>0000000000000000000109</ifc:globalId>
    <ifc:relatingObject xlink:href="#i12"/>
    <ifc:relatedObjects xlink:href="#i13"/>
  </ifc:IfcRelAggregates></gml:featureMember>
  <gml:featureMember><ifc:IfcRelAggregates gml:id="i110">
    <ifc:globalId>0000000000000000000110</ifc:globalId>
    <ifc:relatingObject xlink:href="#i13"/>
    <ifc:relatedObjects xlink:href="#i20"/><ifc:relatedObjects xlink:href="#i27"/><ifc:relatedObjects xlink:href="#i34"/>
  </ifc:IfcRelAggregates></gml:featureMember>
  <gml:featureMember><ifc:IfcPropertySingleValue gml:id="i111">
    <ifc:name>Height</ifc:name>
    <ifc:nominalValue><ifc:IfcValue><ifc:ifcMeasureValue><ifc:IfcMeasureValue><ifc:ifcLengthMeasure uom="m">3.0</ifc:ifcLengthMeasure></ifc:IfcMeasureValue></ifc:ifcMeasureValue></ifc:IfcValue></ifc:nominalValue>
  </ifc:IfcPropertySingleValue></gml:featureMember>
  <gml:featureMember><ifc:IfcPropertySet gml:id="i112">
    <ifc:globalId>0000000000000000000112</ifc:globalId>
    <ifc:name>Survey</ifc:name>
    <ifc:hasProperties xlink:href="#i111"/>
  </ifc:IfcPropertySet></gml:featureMember>
  <gml:featureMember><ifc:IfcRelDefinesByProperties gml:id="i113">
    <ifc:globalId>0000000000000000000113</ifc:globalId>
    <ifc:relatedObjects xlink:href="#i20"/><ifc:relatedObjects xlink:href="#i27"/><ifc:relatedObjects xlink:href="#i34"/>
    <ifc:relatingPropertyDefinition><ifc:IfcPropertySetDefinitionSelect><ifc:ifcPropertySetDefinition xlink:href="#i112"/></ifc:IfcPropertySetDefinitionSelect></ifc:relatingPropertyDefinition>
  </ifc:IfcRelDefinesByProperties></gml:featureMember>
  <gml:featureMember><ifc:IfcCartesianPoint gml:id="i114">
    <ifc:point><gml:Point gml:id="i114.0"><gml:pos srsDimension="3">-3.025 3.0 0.95</gml:pos></gml:Point></ifc:point>
    <ifc:coordinates uom="m">-3.025</ifc:coordinates><ifc:coordinates uom="m">3.0</ifc:coordinates><ifc:coordinates uom="m">0.95</ifc:coordinates>
  </ifc:IfcCartesianPoint></gml:featureMember>
  <gml:featureMember><ifc:IfcAxis2Placement3D gml:id="i115">
    <ifc:location xlink:href="#i114"/>
  </ifc:IfcAxis2Placement3D></gml:featureMember>
  <gml:featureMember><ifc:IfcRectangleProfileDef gml:id="i116">
    <ifc:profileType>AREA</ifc:profileType>
    <ifc:xDim uom="m">3.95</ifc:xDim>
    <ifc:yDim uom="m">0.1</ifc:yDim>
  </ifc:IfcRectangleProfileDef></gml:featureMember>
  <gml:featureMember><ifc:IfcExtrudedAreaSolid gml:id="i117">
    <ifc:sweptArea xlink:href="#i116"/>
    <ifc:position xlink:href="#i115"/>
    <ifc:extrudedDirection xlink:href="#i3"/>
    <ifc:depth uom="m">0.1</ifc:depth>
  </ifc:IfcExtrudedAreaSolid></gml:featureMember>
  <gml:featureMember><ifc:IfcShapeRepresentation gml:id="i118">
    <ifc:contextOfItems xlink:href="#i4"/>
    <ifc:representationIdentifier>Body</ifc:representationIdentifier>
    <ifc:representationType>SweptSolid</ifc:representationType>
    <ifc:items xlink:href="#i117"/>
  </ifc:IfcShapeRepresentation></gml:featureMember>
  <gml:featureMember><ifc:IfcProductDefinitionShape gml:id="i119">
    <ifc:representations xlink:href="#i118"/>
  </ifc:IfcProductDefinitionShape></gml:featureMember>
  <gml:featureMember><ifc:IfcPipeSegment gml:id="i120">
    <ifc:globalId>0000000000000000000120</ifc:globalId>
    <ifc:name>Street main</ifc:name>
    <ifc:objectPlacement xlink:href="#i10"/>
    <ifc:representation xlink:href="#i119"/>
    <ifc:geometry><gml:MultiSurface gml:id="i120.0" srsName="urn:ogc:def:crs:EPSG::25832" srsDimension="3"><gml:surfaceMember><gml:CompositeSurface gml:id="i120.1">
      <gml:surfaceMember><gml:Polygon gml:id="i120.2"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">459998.95 5430003.05 100.95 459995.0 5430003.05 100.95 459995.0 5430003.05 101.05 459998.95 5430003.05 101.05 459998.95 5430003.05 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i120.3"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">459995.0 5430002.95 100.95 459998.95 5430002.95 100.95 459998.95 5430002.95 101.05 459995.0 5430002.95 101.05 459995.0 5430002.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i120.4"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">459995.0 5430002.95 100.95 459995.0 5430003.05 100.95 459998.95 5430003.05 100.95 459998.95 5430002.95 100.95 459995.0 5430002.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i120.5"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">459998.95 5430003.05 101.05 459995.0 5430003.05 101.05 459995.0 5430002.95 101.05 459998.95 5430002.95 101.05 459998.95 5430003.05 101.05</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i120.6"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">459998.95 5430002.95 100.95 459998.95 5430003.05 100.95 459998.95 5430003.05 101.05 459998.95 5430002.95 101.05 459998.95 5430002.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i120.7"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">459995.0 5430003.05 100.95 459995.0 5430002.95 100.95 459995.0 5430002.95 101.05 459995.0 5430003.05 101.05 459995.0 5430003.05 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:CompositeSurface></gml:surfaceMember></gml:MultiSurface></ifc:geometry>
  </ifc:IfcPipeSegment></gml:featureMember>
  <gml:featureMember><ifc:IfcCartesianPoint gml:id="i121">
    <ifc:point><gml:Point gml:id="i121.0"><gml:pos srsDimension="3">-1.0 3.0 0.95</gml:pos></gml:Point></ifc:point>
    <ifc:coordinates uom="m">-1.0</ifc:coordinates><ifc:coordinates uom="m">3.0</ifc:coordinates><ifc:coordinates uom="m">0.95</ifc:coordinates>
  </ifc:IfcCartesianPoint></gml:featureMember>
  <gml:featureMember><ifc:IfcAxis2Placement3D gml:id="i122">
    <ifc:location xlink:href="#i121"/>
  </ifc:IfcAxis2Placement3D></gml:featureMember>
  <gml:featureMember><ifc:IfcRectangleProfileDef gml:id="i123">
    <ifc:profileType>AREA</ifc:profileType>
    <ifc:xDim uom="m">0.1</ifc:xDim>
    <ifc:yDim uom="m">0.1</ifc:yDim>
  </ifc:IfcRectangleProfileDef></gml:featureMember>
  <gml:featureMember><ifc:IfcExtrudedAreaSolid gml:id="i124">
    <ifc:sweptArea xlink:href="#i123"/>
    <ifc:position xlink:href="#i122"/>
    <ifc:extrudedDirection xlink:href="#i3"/>
    <ifc:depth uom="m">0.1</ifc:depth>
  </ifc:IfcExtrudedAreaSolid></gml:featureMember>
  <gml:featureMember><ifc:IfcShapeRepresentation gml:id="i125">
    <ifc:contextOfItems xlink:href="#i4"/>
    <ifc:representationIdentifier>Body</ifc:representationIdentifier>
    <ifc:representationType>SweptSolid</ifc:representationType>
    <ifc:items xlink:href="#i124"/>
  </ifc:IfcShapeRepresentation></gml:featureMember>
  <gml:featureMember><ifc:IfcProductDefinitionShape gml:id="i126">
    <ifc:representations xlink:href="#i125"/>
  </ifc:IfcProductDefinitionShape></gml:featureMember>
  <gml:featureMember><ifc:IfcValve gml:id="i127">
    <ifc:globalId>0000000000000000000127</ifc:globalId>
    <ifc:name>Main valve</ifc:name>
    <ifc:objectPlacement xlink:href="#i10"/>
    <ifc:representation xlink:href="#i126"/>
    <ifc:geometry><gml:MultiSurface gml:id="i127.0" srsName="urn:ogc:def:crs:EPSG::25832" srsDimension="3"><gml:surfaceMember><gml:CompositeSurface gml:id="i127.1">
      <gml:surfaceMember><gml:Polygon gml:id="i127.2"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">459999.05 5430003.05 100.95 459998.95 5430003.05 100.95 459998.95 5430003.05 101.05 459999.05 5430003.05 101.05 459999.05 5430003.05 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i127.3"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">459998.95 5430002.95 100.95 459999.05 5430002.95 100.95 459999.05 5430002.95 101.05 459998.95 5430002.95 101.05 459998.95 5430002.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i127.4"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">459998.95 5430002.95 100.95 459998.95 5430003.05 100.95 459999.05 5430003.05 100.95 459999.05 5430002.95 100.95 459998.95 5430002.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i127.5"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">459999.05 5430002.95 100.95 459999.05 5430003.05 100.95 459999.05 5430003.05 101.05 459999.05 5430002.95 101.05 459999.05 5430002.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i127.6"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">459998.95 5430003.05 100.95 459998.95 5430002.95 100.95 459998.95 5430002.95 101.05 459998.95 5430003.05 101.05 459998.95 5430003.05 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i127.7"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">459999.05 5430003.05 101.05 459998.95 5430003.05 101.05 459998.95 5430002.95 101.05 459999.05 5430002.95 101.05 459999.05 5430003.05 101.05</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:CompositeSurface></gml:surfaceMember></gml:MultiSurface></ifc:geometry>
  </ifc:IfcValve></gml:featureMember>
  <gml:featureMember><ifc:IfcCartesianPoint gml:id="i128">
    <ifc:point><gml:Point gml:id="i128.0"><gml:pos srsDimension="3">0.5 3.0 0.95</gml:pos></gml:Point></ifc:point>
    <ifc:coordinates uom="m">0.5</ifc:coordinates><ifc:coordinates uom="m">3.0</ifc:coordinates><ifc:coordinates uom="m">0.95</ifc:coordinates>
  </ifc:IfcCartesianPoint></gml:featureMember>
  <gml:featureMember><ifc:IfcAxis2Placement3D gml:id="i129">
    <ifc:location xlink:href="#i128"/>
  </ifc:IfcAxis2Placement3D></gml:featureMember>
  <gml:featureMember><ifc:IfcRectangleProfileDef gml:id="i130">
    <ifc:profileType>AREA</ifc:profileType>
    <ifc:xDim uom="m">2.9</ifc:xDim>
    <ifc:yDim uom="m">0.1</ifc:yDim>
  </ifc:IfcRectangleProfileDef></gml:featureMember>
  <gml:featureMember><ifc:IfcExtrudedAreaSolid gml:id="i131">
    <ifc:sweptArea xlink:href="#i130"/>
    <ifc:position xlink:href="#i129"/>
    <ifc:extrudedDirection xlink:href="#i3"/>
    <ifc:depth uom="m">0.1</ifc:depth>
  </ifc:IfcExtrudedAreaSolid></gml:featureMember>
  <gml:featureMember><ifc:IfcShapeRepresentation gml:id="i132">
    <ifc:contextOfItems xlink:href="#i4"/>
    <ifc:representationIdentifier>Body</ifc:representationIdentifier>
    <ifc:representationType>SweptSolid</ifc:representationType>
    <ifc:items xlink:href="#i131"/>
  </ifc:IfcShapeRepresentation></gml:featureMember>
  <gml:featureMember><ifc:IfcProductDefinitionShape gml:id="i133">
    <ifc:representations xlink:href="#i132"/>
  </ifc:IfcProductDefinitionShape></gml:featureMember>
  <gml:featureMember><ifc:IfcPipeSegment gml:id="i134">
    <ifc:globalId>0000000000000000000134</ifc:globalId>
    <ifc:name>Entry</ifc:name>
    <ifc:objectPlacement xlink:href="#i10"/>
    <ifc:representation xlink:href="#i133"/>
    <ifc:geometry><gml:MultiSurface gml:id="i134.0" srsName="urn:ogc:def:crs:EPSG::25832" srsDimension="3"><gml:surfaceMember><gml:CompositeSurface gml:id="i134.1">
      <gml:surfaceMember><gml:Polygon gml:id="i134.2"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460001.95 5430003.05 100.95 459999.05 5430003.05 100.95 459999.05 5430003.05 101.05 460001.95 5430003.05 101.05 460001.95 5430003.05 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i134.3"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">459999.05 5430002.95 100.95 460001.95 5430002.95 100.95 460001.95 5430002.95 101.05 459999.05 5430002.95 101.05 459999.05 5430002.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i134.4"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">459999.05 5430002.95 100.95 459999.05 5430003.05 100.95 460001.95 5430003.05 100.95 460001.95 5430002.95 100.95 459999.05 5430002.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i134.5"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460001.95 5430003.05 101.05 459999.05 5430003.05 101.05 459999.05 5430002.95 101.05 460001.95 5430002.95 101.05 460001.95 5430003.05 101.05</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i134.6"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460001.95 5430002.95 100.95 460001.95 5430003.05 100.95 460001.95 5430003.05 101.05 460001.95 5430002.95 101.05 460001.95 5430002.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i134.7"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">459999.05 5430003.05 100.95 459999.05 5430002.95 100.95 459999.05 5430002.95 101.05 459999.05 5430003.05 101.05 459999.05 5430003.05 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:CompositeSurface></gml:surfaceMember></gml:MultiSurface></ifc:geometry>
  </ifc:IfcPipeSegment></gml:featureMember>
  <gml:featureMember><ifc:IfcCartesianPoint gml:id="i135">
    <ifc:point><gml:Point gml:id="i135.0"><gml:pos srsDimension="3">2.0 3.0 0.95</gml:pos></gml:Point></ifc:point>
    <ifc:coordinates uom="m">2.0</ifc:coordinates><ifc:coordinates uom="m">3.0</ifc:coordinates><ifc:coordinates uom="m">0.95</ifc:coordinates>
  </ifc:IfcCartesianPoint></gml:featureMember>
  <gml:featureMember><ifc:IfcAxis2Placement3D gml:id="i136">
    <ifc:location xlink:href="#i135"/>
  </ifc:IfcAxis2Placement3D></gml:featureMember>
  <gml:featureMember><ifc:IfcRectangleProfileDef gml:id="i137">
    <ifc:profileType>AREA</ifc:profileType>
    <ifc:xDim uom="m">0.1</ifc:xDim>
    <ifc:yDim uom="m">0.1</ifc:yDim>
  </ifc:IfcRectangleProfileDef></gml:featureMember>
  <gml:featureMember><ifc:IfcExtrudedAreaSolid gml:id="i138">
    <ifc:sweptArea xlink:href="#i137"/>
    <ifc:position xlink:href="#i136"/>
    <ifc:extrudedDirection xlink:href="#i3"/>
    <ifc:depth uom="m">0.1</ifc:depth>
  </ifc:IfcExtrudedAreaSolid></gml:featureMember>
  <gml:featureMember><ifc:IfcShapeRepresentation gml:id="i139">
    <ifc:contextOfItems xlink:href="#i4"/>
    <ifc:representationIdentifier>Body</ifc:representationIdentifier>
    <ifc:representationType>SweptSolid</ifc:representationType>
    <ifc:items xlink:href="#i138"/>
  </ifc:IfcShapeRepresentation></gml:featureMember>
  <gml:featureMember><ifc:IfcProductDefinitionShape gml:id="i140">
    <ifc:representations xlink:href="#i139"/>
  </ifc:IfcProductDefinitionShape></gml:featureMember>
  <gml:featureMember><ifc:IfcPipeFitting gml:id="i141">
    <ifc:globalId>0000000000000000000141</ifc:globalId>
    <ifc:name>Kitchen tee</ifc:name>
    <ifc:objectPlacement xlink:href="#i10"/>
    <ifc:representation xlink:href="#i140"/>
    <ifc:geometry><gml:MultiSurface gml:id="i141.0" srsName="urn:ogc:def:crs:EPSG::25832" srsDimension="3"><gml:surfaceMember><gml:CompositeSurface gml:id="i141.1">
      <gml:surfaceMember><gml:Polygon gml:id="i141.2"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460002.05 5430003.05 100.95 460001.95 5430003.05 100.95 460001.95 5430003.05 101.05 460002.05 5430003.05 101.05 460002.05 5430003.05 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i141.3"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460002.05 5430002.95 100.95 460002.05 5430003.05 100.95 460002.05 5430003.05 101.05 460002.05 5430002.95 101.05 460002.05 5430002.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i141.4"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460001.95 5430002.95 100.95 460002.05 5430002.95 100.95 460002.05 5430002.95 101.05 460001.95 5430002.95 101.05 460001.95 5430002.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i141.5"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460001.95 5430003.05 100.95 460001.95 5430002.95 100.95 460001.95 5430002.95 101.05 460001.95 5430003.05 101.05 460001.95 5430003.05 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i141.6"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460001.95 5430002.95 100.95 460001.95 5430003.05 100.95 460002.05 5430003.05 100.95 460002.05 5430002.95 100.95 460001.95 5430002.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i141.7"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460002.05 5430003.05 101.05 460001.95 5430003.05 101.05 460001.95 5430002.95 101.05 460002.05 5430002.95 101.05 460002.05 5430003.05 101.05</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:CompositeSurface></gml:surfaceMember></gml:MultiSurface></ifc:geometry>
  </ifc:IfcPipeFitting></gml:featureMember>
  <gml:featureMember><ifc:IfcCartesianPoint gml:id="i142">
    <ifc:point><gml:Point gml:id="i142.0"><gml:pos srsDimension="3">2.0 2.0 0.95</gml:pos></gml:Point></ifc:point>
    <ifc:coordinates uom="m">2.0</ifc:coordinates><ifc:coordinates uom="m">2.0</ifc:coordinates><ifc:coordinates uom="m">0.95</ifc:coordinates>
  </ifc:IfcCartesianPoint></gml:featureMember>
  <gml:featureMember><ifc:IfcAxis2Placement3D gml:id="i143">
    <ifc:location xlink:href="#i142"/>
  </ifc:IfcAxis2Placement3D></gml:featureMember>
  <gml:featureMember><ifc:IfcRectangleProfileDef gml:id="i144">
    <ifc:profileType>AREA</ifc:profileType>
    <ifc:xDim uom="m">0.1</ifc:xDim>
    <ifc:yDim uom="m">0.1</ifc:yDim>
  </ifc:IfcRectangleProfileDef></gml:featureMember>
  <gml:featureMember><ifc:IfcExtrudedAreaSolid gml:id="i145">
    <ifc:sweptArea xlink:href="#i144"/>
    <ifc:position xlink:href="#i143"/>
    <ifc:extrudedDirection xlink:href="#i3"/>
    <ifc:depth uom="m">0.1</ifc:depth>
  </ifc:IfcExtrudedAreaSolid></gml:featureMember>
  <gml:featureMember><ifc:IfcShapeRepresentation gml:id="i146">
    <ifc:contextOfItems xlink:href="#i4"/>
    <ifc:representationIdentifier>Body</ifc:representationIdentifier>
    <ifc:representationType>SweptSolid</ifc:representationType>
    <ifc:items xlink:href="#i145"/>
  </ifc:IfcShapeRepresentation></gml:featureMember>
  <gml:featureMember><ifc:IfcProductDefinitionShape gml:id="i147">
    <ifc:representations xlink:href="#i146"/>
  </ifc:IfcProductDefinitionShape></gml:featureMember>
  <gml:featureMember><ifc:IfcValve gml:id="i148">
    <ifc:globalId>0000000000000000000148</ifc:globalId>
    <ifc:name>Sink valve</ifc:name>
    <ifc:objectPlacement xlink:href="#i10"/>
    <ifc:representation xlink:href="#i147"/>
    <ifc:geometry><gml:MultiSurface gml:id="i148.0" srsName="urn:ogc:def:crs:EPSG::25832" srsDimension="3"><gml:surfaceMember><gml:CompositeSurface gml:id="i148.1">
      <gml:surfaceMember><gml:Polygon gml:id="i148.2"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460002.05 5430002.05 100.95 460001.95 5430002.05 100.95 460001.95 5430002.05 101.05 460002.05 5430002.05 101.05 460002.05 5430002.05 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i148.3"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460002.05 5430001.95 100.95 460002.05 5430002.05 100.95 460002.05 5430002.05 101.05 460002.05 5430001.95 101.05 460002.05 5430001.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i148.4"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460001.95 5430001.95 100.95 460002.05 5430001.95 100.95 460002.05 5430001.95 101.05 460001.95 5430001.95 101.05 460001.95 5430001.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i148.5"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460001.95 5430002.05 100.95 460001.95 5430001.95 100.95 460001.95 5430001.95 101.05 460001.95 5430002.05 101.05 460001.95 5430002.05 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i148.6"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460001.95 5430001.95 100.95 460001.95 5430002.05 100.95 460002.05 5430002.05 100.95 460002.05 5430001.95 100.95 460001.95 5430001.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i148.7"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460002.05 5430002.05 101.05 460001.95 5430002.05 101.05 460001.95 5430001.95 101.05 460002.05 5430001.95 101.05 460002.05 5430002.05 101.05</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:CompositeSurface></gml:surfaceMember></gml:MultiSurface></ifc:geometry>
  </ifc:IfcValve></gml:featureMember>
  <gml:featureMember><ifc:IfcCartesianPoint gml:id="i149">
    <ifc:point><gml:Point gml:id="i149.0"><gml:pos srsDimension="3">2.0 1.0 0.95</gml:pos></gml:Point></ifc:point>
    <ifc:coordinates uom="m">2.0</ifc:coordinates><ifc:coordinates uom="m">1.0</ifc:coordinates><ifc:coordinates uom="m">0.95</ifc:coordinates>
  </ifc:IfcCartesianPoint></gml:featureMember>
  <gml:featureMember><ifc:IfcAxis2Placement3D gml:id="i150">
    <ifc:location xlink:href="#i149"/>
  </ifc:IfcAxis2Placement3D></gml:featureMember>
  <gml:featureMember><ifc:IfcRectangleProfileDef gml:id="i151">
    <ifc:profileType>AREA</ifc:profileType>
    <ifc:xDim uom="m">0.1</ifc:xDim>
    <ifc:yDim uom="m">0.1</ifc:yDim>
  </ifc:IfcRectangleProfileDef></gml:featureMember>
  <gml:featureMember><ifc:IfcExtrudedAreaSolid gml:id="i152">
    <ifc:sweptArea xlink:href="#i151"/>
    <ifc:position xlink:href="#i150"/>
    <ifc:extrudedDirection xlink:href="#i3"/>
    <ifc:depth uom="m">0.1</ifc:depth>
  </ifc:IfcExtrudedAreaSolid></gml:featureMember>
  <gml:featureMember><ifc:IfcShapeRepresentation gml:id="i153">
    <ifc:contextOfItems xlink:href="#i4"/>
    <ifc:representationIdentifier>Body</ifc:representationIdentifier>
    <ifc:representationType>SweptSolid</ifc:representationType>
    <ifc:items xlink:href="#i152"/>
  </ifc:IfcShapeRepresentation></gml:featureMember>
  <gml:featureMember><ifc:IfcProductDefinitionShape gml:id="i154">
    <ifc:representations xlink:href="#i153"/>
  </ifc:IfcProductDefinitionShape></gml:featureMember>
  <gml:featureMember><ifc:IfcSanitaryTerminal gml:id="i155">
    <ifc:globalId>0000000000000000000155</ifc:globalId>
    <ifc:name>Sink</ifc:name>
    <ifc:objectPlacement xlink:href="#i10"/>
    <ifc:representation xlink:href="#i154"/>
    <ifc:geometry><gml:MultiSurface gml:id="i155.0" srsName="urn:ogc:def:crs:EPSG::25832" srsDimension="3"><gml:surfaceMember><gml:CompositeSurface gml:id="i155.1">
      <gml:surfaceMember><gml:Polygon gml:id="i155.2"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460002.05 5430000.95 100.95 460002.05 5430001.05 100.95 460002.05 5430001.05 101.05 460002.05 5430000.95 101.05 460002.05 5430000.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i155.3"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460001.95 5430001.05 100.95 460001.95 5430000.95 100.95 460001.95 5430000.95 101.05 460001.95 5430001.05 101.05 460001.95 5430001.05 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i155.4"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460001.95 5430000.95 100.95 460001.95 5430001.05 100.95 460002.05 5430001.05 100.95 460002.05 5430000.95 100.95 460001.95 5430000.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i155.5"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460002.05 5430001.05 100.95 460001.95 5430001.05 100.95 460001.95 5430001.05 101.05 460002.05 5430001.05 101.05 460002.05 5430001.05 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i155.6"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460001.95 5430000.95 100.95 460002.05 5430000.95 100.95 460002.05 5430000.95 101.05 460001.95 5430000.95 101.05 460001.95 5430000.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i155.7"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460002.05 5430001.05 101.05 460001.95 5430001.05 101.05 460001.95 5430000.95 101.05 460002.05 5430000.95 101.05 460002.05 5430001.05 101.05</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:CompositeSurface></gml:surfaceMember></gml:MultiSurface></ifc:geometry>
  </ifc:IfcSanitaryTerminal></gml:featureMember>
  <gml:featureMember><ifc:IfcCartesianPoint gml:id="i156">
    <ifc:point><gml:Point gml:id="i156.0"><gml:pos srsDimension="3">3.0 3.0 0.95</gml:pos></gml:Point></ifc:point>
    <ifc:coordinates uom="m">3.0</ifc:coordinates><ifc:coordinates uom="m">3.0</ifc:coordinates><ifc:coordinates uom="m">0.95</ifc:coordinates>
  </ifc:IfcCartesianPoint></gml:featureMember>
  <gml:featureMember><ifc:IfcAxis2Placement3D gml:id="i157">
    <ifc:location xlink:href="#i156"/>
  </ifc:IfcAxis2Placement3D></gml:featureMember>
  <gml:featureMember><ifc:IfcRectangleProfileDef gml:id="i158">
    <ifc:profileType>AREA</ifc:profileType>
    <ifc:xDim uom="m">0.1</ifc:xDim>
    <ifc:yDim uom="m">0.1</ifc:yDim>
  </ifc:IfcRectangleProfileDef></gml:featureMember>
  <gml:featureMember><ifc:IfcExtrudedAreaSolid gml:id="i159">
    <ifc:sweptArea xlink:href="#i158"/>
    <ifc:position xlink:href="#i157"/>
    <ifc:extrudedDirection xlink:href="#i3"/>
    <ifc:depth uom="m">0.1</ifc:depth>
  </ifc:IfcExtrudedAreaSolid></gml:featureMember>
  <gml:featureMember><ifc:IfcShapeRepresentation gml:id="i160">
    <ifc:contextOfItems xlink:href="#i4"/>
    <ifc:representationIdentifier>Body</ifc:representationIdentifier>
    <ifc:representationType>SweptSolid</ifc:representationType>
    <ifc:items xlink:href="#i159"/>
  </ifc:IfcShapeRepresentation></gml:featureMember>
  <gml:featureMember><ifc:IfcProductDefinitionShape gml:id="i161">
    <ifc:representations xlink:href="#i160"/>
  </ifc:IfcProductDefinitionShape></gml:featureMember>
  <gml:featureMember><ifc:IfcValve gml:id="i162">
    <ifc:globalId>0000000000000000000162</ifc:globalId>
    <ifc:name>Ring valve A</ifc:name>
    <ifc:objectPlacement xlink:href="#i10"/>
    <ifc:representation xlink:href="#i161"/>
    <ifc:geometry><gml:MultiSurface gml:id="i162.0" srsName="urn:ogc:def:crs:EPSG::25832" srsDimension="3"><gml:surfaceMember><gml:CompositeSurface gml:id="i162.1">
      <gml:surfaceMember><gml:Polygon gml:id="i162.2"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460003.05 5430003.05 100.95 460002.95 5430003.05 100.95 460002.95 5430003.05 101.05 460003.05 5430003.05 101.05 460003.05 5430003.05 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i162.3"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460003.05 5430002.95 100.95 460003.05 5430003.05 100.95 460003.05 5430003.05 101.05 460003.05 5430002.95 101.05 460003.05 5430002.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i162.4"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460002.95 5430002.95 100.95 460003.05 5430002.95 100.95 460003.05 5430002.95 101.05 460002.95 5430002.95 101.05 460002.95 5430002.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i162.5"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460002.95 5430003.05 100.95 460002.95 5430002.95 100.95 460002.95 5430002.95 101.05 460002.95 5430003.05 101.05 460002.95 5430003.05 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i162.6"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460002.95 5430002.95 100.95 460002.95 5430003.05 100.95 460003.05 5430003.05 100.95 460003.05 5430002.95 100.95 460002.95 5430002.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i162.7"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460003.05 5430003.05 101.05 460002.95 5430003.05 101.05 460002.95 5430002.95 101.05 460003.05 5430002.95 101.05 460003.05 5430003.05 101.05</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:CompositeSurface></gml:surfaceMember></gml:MultiSurface></ifc:geometry>
  </ifc:IfcValve></gml:featureMember>
  <gml:featureMember><ifc:IfcCartesianPoint gml:id="i163">
    <ifc:point><gml:Point gml:id="i163.0"><gml:pos srsDimension="3">4.5 3.0 0.95</gml:pos></gml:Point></ifc:point>
    <ifc:coordinates uom="m">4.5</ifc:coordinates><ifc:coordinates uom="m">3.0</ifc:coordinates><ifc:coordinates uom="m">0.95</ifc:coordinates>
  </ifc:IfcCartesianPoint></gml:featureMember>
  <gml:featureMember><ifc:IfcAxis2Placement3D gml:id="i164">
    <ifc:location xlink:href="#i163"/>
  </ifc:IfcAxis2Placement3D></gml:featureMember>
  <gml:featureMember><ifc:IfcRectangleProfileDef gml:id="i165">
    <ifc:profileType>AREA</ifc:profileType>
    <ifc:xDim uom="m">2.9</ifc:xDim>
    <ifc:yDim uom="m">0.1</ifc:yDim>
  </ifc:IfcRectangleProfileDef></gml:featureMember>
  <gml:featureMember><ifc:IfcExtrudedAreaSolid gml:id="i166">
    <ifc:sweptArea xlink:href="#i165"/>
    <ifc:position xlink:href="#i164"/>
    <ifc:extrudedDirection xlink:href="#i3"/>
    <ifc:depth uom="m">0.1</ifc:depth>
  </ifc:IfcExtrudedAreaSolid></gml:featureMember>
  <gml:featureMember><ifc:IfcShapeRepresentation gml:id="i167">
    <ifc:contextOfItems xlink:href="#i4"/>
    <ifc:representationIdentifier>Body</ifc:representationIdentifier>
    <ifc:representationType>SweptSolid</ifc:representationType>
    <ifc:items xlink:href="#i166"/>
  </ifc:IfcShapeRepresentation></gml:featureMember>
  <gml:featureMember><ifc:IfcProductDefinitionShape gml:id="i168">
    <ifc:representations xlink:href="#i167"/>
  </ifc:IfcProductDefinitionShape></gml:featureMember>
  <gml:featureMember><ifc:IfcPipeSegment gml:id="i169">
    <ifc:globalId>0000000000000000000169</ifc:globalId>
    <ifc:name>Ring A</ifc:name>
    <ifc:objectPlacement xlink:href="#i10"/>
    <ifc:representation xlink:href="#i168"/>
    <ifc:geometry><gml:MultiSurface gml:id="i169.0" srsName="urn:ogc:def:crs:EPSG::25832" srsDimension="3"><gml:surfaceMember><gml:CompositeSurface gml:id="i169.1">
      <gml:surfaceMember><gml:Polygon gml:id="i169.2"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460005.95 5430003.05 100.95 460003.05 5430003.05 100.95 460003.05 5430003.05 101.05 460005.95 5430003.05 101.05 460005.95 5430003.05 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i169.3"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460003.05 5430002.95 100.95 460005.95 5430002.95 100.95 460005.95 5430002.95 101.05 460003.05 5430002.95 101.05 460003.05 5430002.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i169.4"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460003.05 5430002.95 100.95 460003.05 5430003.05 100.95 460005.95 5430003.05 100.95 460005.95 5430002.95 100.95 460003.05 5430002.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i169.5"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460005.95 5430003.05 101.05 460003.05 5430003.05 101.05 460003.05 5430002.95 101.05 460005.95 5430002.95 101.05 460005.95 5430003.05 101.05</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i169.6"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460005.95 5430002.95 100.95 460005.95 5430003.05 100.95 460005.95 5430003.05 101.05 460005.95 5430002.95 101.05 460005.95 5430002.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i169.7"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460003.05 5430003.05 100.95 460003.05 5430002.95 100.95 460003.05 5430002.95 101.05 460003.05 5430003.05 101.05 460003.05 5430003.05 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:CompositeSurface></gml:surfaceMember></gml:MultiSurface></ifc:geometry>
  </ifc:IfcPipeSegment></gml:featureMember>
  <gml:featureMember><ifc:IfcCartesianPoint gml:id="i170">
    <ifc:point><gml:Point gml:id="i170.0"><gml:pos srsDimension="3">6.0 3.0 0.95</gml:pos></gml:Point></ifc:point>
    <ifc:coordinates uom="m">6.0</ifc:coordinates><ifc:coordinates uom="m">3.0</ifc:coordinates><ifc:coordinates uom="m">0.95</ifc:coordinates>
  </ifc:IfcCartesianPoint></gml:featureMember>
  <gml:featureMember><ifc:IfcAxis2Placement3D gml:id="i171">
    <ifc:location xlink:href="#i170"/>
  </ifc:IfcAxis2Placement3D></gml:featureMember>
  <gml:featureMember><ifc:IfcRectangleProfileDef gml:id="i172">
    <ifc:profileType>AREA</ifc:profileType>
    <ifc:xDim uom="m">0.1</ifc:xDim>
    <ifc:yDim uom="m">0.1</ifc:yDim>
  </ifc:IfcRectangleProfileDef></gml:featureMember>
  <gml:featureMember><ifc:IfcExtrudedAreaSolid gml:id="i173">
    <ifc:sweptArea xlink:href="#i172"/>
    <ifc:position xlink:href="#i171"/>
    <ifc:extrudedDirection xlink:href="#i3"/>
    <ifc:depth uom="m">0.1</ifc:depth>
  </ifc:IfcExtrudedAreaSolid></gml:featureMember>
  <gml:featureMember><ifc:IfcShapeRepresentation gml:id="i174">
    <ifc:contextOfItems xlink:href="#i4"/>
    <ifc:representationIdentifier>Body</ifc:representationIdentifier>
    <ifc:representationType>SweptSolid</ifc:representationType>
    <ifc:items xlink:href="#i173"/>
  </ifc:IfcShapeRepresentation></gml:featureMember>
  <gml:featureMember><ifc:IfcProductDefinitionShape gml:id="i175">
    <ifc:representations xlink:href="#i174"/>
  </ifc:IfcProductDefinitionShape></gml:featureMember>
  <gml:featureMember><ifc:IfcPipeFitting gml:id="i176">
    <ifc:globalId>0000000000000000000176</ifc:globalId>
    <ifc:name>Bath tee</ifc:name>
    <ifc:objectPlacement xlink:href="#i10"/>
    <ifc:representation xlink:href="#i175"/>
    <ifc:geometry><gml:MultiSurface gml:id="i176.0" srsName="urn:ogc:def:crs:EPSG::25832" srsDimension="3"><gml:surfaceMember><gml:CompositeSurface gml:id="i176.1">
      <gml:surfaceMember><gml:Polygon gml:id="i176.2"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460006.05 5430003.05 100.95 460005.95 5430003.05 100.95 460005.95 5430003.05 101.05 460006.05 5430003.05 101.05 460006.05 5430003.05 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i176.3"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460005.95 5430002.95 100.95 460006.05 5430002.95 100.95 460006.05 5430002.95 101.05 460005.95 5430002.95 101.05 460005.95 5430002.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i176.4"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460005.95 5430002.95 100.95 460005.95 5430003.05 100.95 460006.05 5430003.05 100.95 460006.05 5430002.95 100.95 460005.95 5430002.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i176.5"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460006.05 5430003.05 101.05 460005.95 5430003.05 101.05 460005.95 5430002.95 101.05 460006.05 5430002.95 101.05 460006.05 5430003.05 101.05</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i176.6"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460006.05 5430002.95 100.95 460006.05 5430003.05 100.95 460006.05 5430003.05 101.05 460006.05 5430002.95 101.05 460006.05 5430002.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i176.7"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460005.95 5430003.05 100.95 460005.95 5430002.95 100.95 460005.95 5430002.95 101.05 460005.95 5430003.05 101.05 460005.95 5430003.05 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:CompositeSurface></gml:surfaceMember></gml:MultiSurface></ifc:geometry>
  </ifc:IfcPipeFitting></gml:featureMember>
  <gml:featureMember><ifc:IfcCartesianPoint gml:id="i177">
    <ifc:point><gml:Point gml:id="i177.0"><gml:pos srsDimension="3">6.0 1.0 0.95</gml:pos></gml:Point></ifc:point>
    <ifc:coordinates uom="m">6.0</ifc:coordinates><ifc:coordinates uom="m">1.0</ifc:coordinates><ifc:coordinates uom="m">0.95</ifc:coordinates>
  </ifc:IfcCartesianPoint></gml:featureMember>
  <gml:featureMember><ifc:IfcAxis2Placement3D gml:id="i178">
    <ifc:location xlink:href="#i177"/>
  </ifc:IfcAxis2Placement3D></gml:featureMember>
  <gml:featureMember><ifc:IfcRectangleProfileDef gml:id="i179">
    <ifc:profileType>AREA</ifc:profileType>
    <ifc:xDim uom="m">0.1</ifc:xDim>
    <ifc:yDim uom="m">0.1</ifc:yDim>
  </ifc:IfcRectangleProfileDef></gml:featureMember>
  <gml:featureMember><ifc:IfcExtrudedAreaSolid gml:id="i180">
    <ifc:sweptArea xlink:href="#i179"/>
    <ifc:position xlink:href="#i178"/>
    <ifc:extrudedDirection xlink:href="#i3"/>
    <ifc:depth uom="m">0.1</ifc:depth>
  </ifc:IfcExtrudedAreaSolid></gml:featureMember>
  <gml:featureMember><ifc:IfcShapeRepresentation gml:id="i181">
    <ifc:contextOfItems xlink:href="#i4"/>
    <ifc:representationIdentifier>Body</ifc:representationIdentifier>
    <ifc:representationType>SweptSolid</ifc:representationType>
    <ifc:items xlink:href="#i180"/>
  </ifc:IfcShapeRepresentation></gml:featureMember>
  <gml:featureMember><ifc:IfcProductDefinitionShape gml:id="i182">
    <ifc:representations xlink:href="#i181"/>
  </ifc:IfcProductDefinitionShape></gml:featureMember>
  <gml:featureMember><ifc:IfcSanitaryTerminal gml:id="i183">
    <ifc:globalId>0000000000000000000183</ifc:globalId>
    <ifc:name>Shower</ifc:name>
    <ifc:objectPlacement xlink:href="#i10"/>
    <ifc:representation xlink:href="#i182"/>
    <ifc:geometry><gml:MultiSurface gml:id="i183.0" srsName="urn:ogc:def:crs:EPSG::25832" srsDimension="3"><gml:surfaceMember><gml:CompositeSurface gml:id="i183.1">
      <gml:surfaceMember><gml:Polygon gml:id="i183.2"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460005.95 5430000.95 100.95 460005.95 5430001.05 100.95 460006.05 5430001.05 100.95 460006.05 5430000.95 100.95 460005.95 5430000.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i183.3"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460006.05 5430001.05 100.95 460005.95 5430001.05 100.95 460005.95 5430001.05 101.05 460006.05 5430001.05 101.05 460006.05 5430001.05 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i183.4"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460005.95 5430000.95 100.95 460006.05 5430000.95 100.95 460006.05 5430000.95 101.05 460005.95 5430000.95 101.05 460005.95 5430000.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i183.5"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460006.05 5430001.05 101.05 460005.95 5430001.05 101.05 460005.95 5430000.95 101.05 460006.05 5430000.95 101.05 460006.05 5430001.05 101.05</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i183.6"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460006.05 5430000.95 100.95 460006.05 5430001.05 100.95 460006.05 5430001.05 101.05 460006.05 5430000.95 101.05 460006.05 5430000.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i183.7"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460005.95 5430001.05 100.95 460005.95 5430000.95 100.95 460005.95 5430000.95 101.05 460005.95 5430001.05 101.05 460005.95 5430001.05 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:CompositeSurface></gml:surfaceMember></gml:MultiSurface></ifc:geometry>
  </ifc:IfcSanitaryTerminal></gml:featureMember>
  <gml:featureMember><ifc:IfcCartesianPoint gml:id="i184">
    <ifc:point><gml:Point gml:id="i184.0"><gml:pos srsDimension="3">7.0 3.0 0.95</gml:pos></gml:Point></ifc:point>
    <ifc:coordinates uom="m">7.0</ifc:coordinates><ifc:coordinates uom="m">3.0</ifc:coordinates><ifc:coordinates uom="m">0.95</ifc:coordinates>
  </ifc:IfcCartesianPoint></gml:featureMember>
  <gml:featureMember><ifc:IfcAxis2Placement3D gml:id="i185">
    <ifc:location xlink:href="#i184"/>
  </ifc:IfcAxis2Placement3D></gml:featureMember>
  <gml:featureMember><ifc:IfcRectangleProfileDef gml:id="i186">
    <ifc:profileType>AREA</ifc:profileType>
    <ifc:xDim uom="m">0.1</ifc:xDim>
    <ifc:yDim uom="m">0.1</ifc:yDim>
  </ifc:IfcRectangleProfileDef></gml:featureMember>
  <gml:featureMember><ifc:IfcExtrudedAreaSolid gml:id="i187">
    <ifc:sweptArea xlink:href="#i186"/>
    <ifc:position xlink:href="#i185"/>
    <ifc:extrudedDirection xlink:href="#i3"/>
    <ifc:depth uom="m">0.1</ifc:depth>
  </ifc:IfcExtrudedAreaSolid></gml:featureMember>
  <gml:featureMember><ifc:IfcShapeRepresentation gml:id="i188">
    <ifc:contextOfItems xlink:href="#i4"/>
    <ifc:representationIdentifier>Body</ifc:representationIdentifier>
    <ifc:representationType>SweptSolid</ifc:representationType>
    <ifc:items xlink:href="#i187"/>
  </ifc:IfcShapeRepresentation></gml:featureMember>
  <gml:featureMember><ifc:IfcProductDefinitionShape gml:id="i189">
    <ifc:representations xlink:href="#i188"/>
  </ifc:IfcProductDefinitionShape></gml:featureMember>
  <gml:featureMember><ifc:IfcValve gml:id="i190">
    <ifc:globalId>0000000000000000000190</ifc:globalId>
    <ifc:name>Ring valve B</ifc:name>
    <ifc:objectPlacement xlink:href="#i10"/>
    <ifc:representation xlink:href="#i189"/>
    <ifc:geometry><gml:MultiSurface gml:id="i190.0" srsName="urn:ogc:def:crs:EPSG::25832" srsDimension="3"><gml:surfaceMember><gml:CompositeSurface gml:id="i190.1">
      <gml:surfaceMember><gml:Polygon gml:id="i190.2"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460007.05 5430003.05 100.95 460006.95 5430003.05 100.95 460006.95 5430003.05 101.05 460007.05 5430003.05 101.05 460007.05 5430003.05 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i190.3"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460006.95 5430002.95 100.95 460007.05 5430002.95 100.95 460007.05 5430002.95 101.05 460006.95 5430002.95 101.05 460006.95 5430002.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i190.4"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460006.95 5430002.95 100.95 460006.95 5430003.05 100.95 460007.05 5430003.05 100.95 460007.05 5430002.95 100.95 460006.95 5430002.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i190.5"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460007.05 5430003.05 101.05 460006.95 5430003.05 101.05 460006.95 5430002.95 101.05 460007.05 5430002.95 101.05 460007.05 5430003.05 101.05</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i190.6"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460007.05 5430002.95 100.95 460007.05 5430003.05 100.95 460007.05 5430003.05 101.05 460007.05 5430002.95 101.05 460007.05 5430002.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i190.7"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460006.95 5430003.05 100.95 460006.95 5430002.95 100.95 460006.95 5430002.95 101.05 460006.95 5430003.05 101.05 460006.95 5430003.05 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:CompositeSurface></gml:surfaceMember></gml:MultiSurface></ifc:geometry>
  </ifc:IfcValve></gml:featureMember>
  <gml:featureMember><ifc:IfcCartesianPoint gml:id="i191">
    <ifc:point><gml:Point gml:id="i191.0"><gml:pos srsDimension="3">18.0 5.0 0.95</gml:pos></gml:Point></ifc:point>
    <ifc:coordinates uom="m">18.0</ifc:coordinates><ifc:coordinates uom="m">5.0</ifc:coordinates><ifc:coordinates uom="m">0.95</ifc:coordinates>
  </ifc:IfcCartesianPoint></gml:featureMember>
  <gml:featureMember><ifc:IfcAxis2Placement3D gml:id="i192">
    <ifc:location xlink:href="#i191"/>
  </ifc:IfcAxis2Placement3D></gml:featureMember>
  <gml:featureMember><ifc:IfcRectangleProfileDef gml:id="i193">
    <ifc:profileType>AREA</ifc:profileType>
    <ifc:xDim uom="m">0.1</ifc:xDim>
    <ifc:yDim uom="m">0.1</ifc:yDim>
  </ifc:IfcRectangleProfileDef></gml:featureMember>
  <gml:featureMember><ifc:IfcExtrudedAreaSolid gml:id="i194">
    <ifc:sweptArea xlink:href="#i193"/>
    <ifc:position xlink:href="#i192"/>
    <ifc:extrudedDirection xlink:href="#i3"/>
    <ifc:depth uom="m">0.1</ifc:depth>
  </ifc:IfcExtrudedAreaSolid></gml:featureMember>
  <gml:featureMember><ifc:IfcShapeRepresentation gml:id="i195">
    <ifc:contextOfItems xlink:href="#i4"/>
    <ifc:representationIdentifier>Body</ifc:representationIdentifier>
    <ifc:representationType>SweptSolid</ifc:representationType>
    <ifc:items xlink:href="#i194"/>
  </ifc:IfcShapeRepresentation></gml:featureMember>
  <gml:featureMember><ifc:IfcProductDefinitionShape gml:id="i196">
    <ifc:representations xlink:href="#i195"/>
  </ifc:IfcProductDefinitionShape></gml:featureMember>
  <gml:featureMember><ifc:IfcPipeFitting gml:id="i197">
    <ifc:globalId>0000000000000000000197</ifc:globalId>
    <ifc:name>Hall tee</ifc:name>
    <ifc:objectPlacement xlink:href="#i10"/>
    <ifc:representation xlink:href="#i196"/>
    <ifc:geometry><gml:MultiSurface gml:id="i197.0" srsName="urn:ogc:def:crs:EPSG::25832" srsDimension="3"><gml:surfaceMember><gml:CompositeSurface gml:id="i197.1">
      <gml:surfaceMember><gml:Polygon gml:id="i197.2"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460018.05 5430004.95 100.95 460018.05 5430005.05 100.95 460018.05 5430005.05 101.05 460018.05 5430004.95 101.05 460018.05 5430004.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i197.3"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460017.95 5430005.05 100.95 460017.95 5430004.95 100.95 460017.95 5430004.95 101.05 460017.95 5430005.05 101.05 460017.95 5430005.05 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i197.4"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460017.95 5430004.95 100.95 460017.95 5430005.05 100.95 460018.05 5430005.05 100.95 460018.05 5430004.95 100.95 460017.95 5430004.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i197.5"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460018.05 5430005.05 101.05 460017.95 5430005.05 101.05 460017.95 5430004.95 101.05 460018.05 5430004.95 101.05 460018.05 5430005.05 101.05</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i197.6"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460018.05 5430005.05 100.95 460017.95 5430005.05 100.95 460017.95 5430005.05 101.05 460018.05 5430005.05 101.05 460018.05 5430005.05 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i197.7"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460017.95 5430004.95 100.95 460018.05 5430004.95 100.95 460018.05 5430004.95 101.05 460017.95 5430004.95 101.05 460017.95 5430004.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:CompositeSurface></gml:surfaceMember></gml:MultiSurface></ifc:geometry>
  </ifc:IfcPipeFitting></gml:featureMember>
  <gml:featureMember><ifc:IfcCartesianPoint gml:id="i198">
    <ifc:point><gml:Point gml:id="i198.0"><gml:pos srsDimension="3">19.0 5.0 0.95</gml:pos></gml:Point></ifc:point>
    <ifc:coordinates uom="m">19.0</ifc:coordinates><ifc:coordinates uom="m">5.0</ifc:coordinates><ifc:coordinates uom="m">0.95</ifc:coordinates>
  </ifc:IfcCartesianPoint></gml:featureMember>
  <gml:featureMember><ifc:IfcAxis2Placement3D gml:id="i199">
    <ifc:location xlink:href="#i198"/>
  </ifc:IfcAxis2Placement3D></gml:featureMember>
  <gml:featureMember><ifc:IfcRectangleProfileDef gml:id="i200">
    <ifc:profileType>AREA</ifc:profileType>
    <ifc:xDim uom="m">0.1</ifc:xDim>
    <ifc:yDim uom="m">0.1</ifc:yDim>
  </ifc:IfcRectangleProfileDef></gml:featureMember>
  <gml:featureMember><ifc:IfcExtrudedAreaSolid gml:id="i201">
    <ifc:sweptArea xlink:href="#i200"/>
    <ifc:position xlink:href="#i199"/>
    <ifc:extrudedDirection xlink:href="#i3"/>
    <ifc:depth uom="m">0.1</ifc:depth>
  </ifc:IfcExtrudedAreaSolid></gml:featureMember>
  <gml:featureMember><ifc:IfcShapeRepresentation gml:id="i202">
    <ifc:contextOfItems xlink:href="#i4"/>
    <ifc:representationIdentifier>Body</ifc:representationIdentifier>
    <ifc:representationType>SweptSolid</ifc:representationType>
    <ifc:items xlink:href="#i201"/>
  </ifc:IfcShapeRepresentation></gml:featureMember>
  <gml:featureMember><ifc:IfcProductDefinitionShape gml:id="i203">
    <ifc:representations xlink:href="#i202"/>
  </ifc:IfcProductDefinitionShape></gml:featureMember>
  <gml:featureMember><ifc:IfcSanitaryTerminal gml:id="i204">
    <ifc:globalId>0000000000000000000204</ifc:globalId>
    <ifc:name>Hose tap</ifc:name>
    <ifc:objectPlacement xlink:href="#i10"/>
    <ifc:representation xlink:href="#i203"/>
    <ifc:geometry><gml:MultiSurface gml:id="i204.0" srsName="urn:ogc:def:crs:EPSG::25832" srsDimension="3"><gml:surfaceMember><gml:CompositeSurface gml:id="i204.1">
      <gml:surfaceMember><gml:Polygon gml:id="i204.2"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460019.05 5430004.95 100.95 460019.05 5430005.05 100.95 460019.05 5430005.05 101.05 460019.05 5430004.95 101.05 460019.05 5430004.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i204.3"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460018.95 5430005.05 100.95 460018.95 5430004.95 100.95 460018.95 5430004.95 101.05 460018.95 5430005.05 101.05 460018.95 5430005.05 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i204.4"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460018.95 5430004.95 100.95 460018.95 5430005.05 100.95 460019.05 5430005.05 100.95 460019.05 5430004.95 100.95 460018.95 5430004.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i204.5"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460019.05 5430005.05 101.05 460018.95 5430005.05 101.05 460018.95 5430004.95 101.05 460019.05 5430004.95 101.05 460019.05 5430005.05 101.05</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i204.6"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460019.05 5430005.05 100.95 460018.95 5430005.05 100.95 460018.95 5430005.05 101.05 460019.05 5430005.05 101.05 460019.05 5430005.05 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i204.7"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460018.95 5430004.95 100.95 460019.05 5430004.95 100.95 460019.05 5430004.95 101.05 460018.95 5430004.95 101.05 460018.95 5430004.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:CompositeSurface></gml:surfaceMember></gml:MultiSurface></ifc:geometry>
  </ifc:IfcSanitaryTerminal></gml:featureMember>
  <gml:featureMember><ifc:IfcCartesianPoint gml:id="i205">
    <ifc:point><gml:Point gml:id="i205.0"><gml:pos srsDimension="3">3.0 5.0 0.95</gml:pos></gml:Point></ifc:point>
    <ifc:coordinates uom="m">3.0</ifc:coordinates><ifc:coordinates uom="m">5.0</ifc:coordinates><ifc:coordinates uom="m">0.95</ifc:coordinates>
  </ifc:IfcCartesianPoint></gml:featureMember>
  <gml:featureMember><ifc:IfcAxis2Placement3D gml:id="i206">
    <ifc:location xlink:href="#i205"/>
  </ifc:IfcAxis2Placement3D></gml:featureMember>
  <gml:featureMember><ifc:IfcRectangleProfileDef gml:id="i207">
    <ifc:profileType>AREA</ifc:profileType>
    <ifc:xDim uom="m">0.1</ifc:xDim>
    <ifc:yDim uom="m">0.1</ifc:yDim>
  </ifc:IfcRectangleProfileDef></gml:featureMember>
  <gml:featureMember><ifc:IfcExtrudedAreaSolid gml:id="i208">
    <ifc:sweptArea xlink:href="#i207"/>
    <ifc:position xlink:href="#i206"/>
    <ifc:extrudedDirection xlink:href="#i3"/>
    <ifc:depth uom="m">0.1</ifc:depth>
  </ifc:IfcExtrudedAreaSolid></gml:featureMember>
  <gml:featureMember><ifc:IfcShapeRepresentation gml:id="i209">
    <ifc:contextOfItems xlink:href="#i4"/>
    <ifc:representationIdentifier>Body</ifc:representationIdentifier>
    <ifc:representationType>SweptSolid</ifc:representationType>
    <ifc:items xlink:href="#i208"/>
  </ifc:IfcShapeRepresentation></gml:featureMember>
  <gml:featureMember><ifc:IfcProductDefinitionShape gml:id="i210">
    <ifc:representations xlink:href="#i209"/>
  </ifc:IfcProductDefinitionShape></gml:featureMember>
  <gml:featureMember><ifc:IfcValve gml:id="i211">
    <ifc:globalId>0000000000000000000211</ifc:globalId>
    <ifc:name>Ring valve C</ifc:name>
    <ifc:objectPlacement xlink:href="#i10"/>
    <ifc:representation xlink:href="#i210"/>
    <ifc:geometry><gml:MultiSurface gml:id="i211.0" srsName="urn:ogc:def:crs:EPSG::25832" srsDimension="3"><gml:surfaceMember><gml:CompositeSurface gml:id="i211.1">
      <gml:surfaceMember><gml:Polygon gml:id="i211.2"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460003.05 5430004.95 100.95 460003.05 5430005.05 100.95 460003.05 5430005.05 101.05 460003.05 5430004.95 101.05 460003.05 5430004.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i211.3"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460002.95 5430005.05 100.95 460002.95 5430004.95 100.95 460002.95 5430004.95 101.05 460002.95 5430005.05 101.05 460002.95 5430005.05 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i211.4"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460002.95 5430004.95 100.95 460002.95 5430005.05 100.95 460003.05 5430005.05 100.95 460003.05 5430004.95 100.95 460002.95 5430004.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i211.5"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460003.05 5430005.05 101.05 460002.95 5430005.05 101.05 460002.95 5430004.95 101.05 460003.05 5430004.95 101.05 460003.05 5430005.05 101.05</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i211.6"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460003.05 5430005.05 100.95 460002.95 5430005.05 100.95 460002.95 5430005.05 101.05 460003.05 5430005.05 101.05 460003.05 5430005.05 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i211.7"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460002.95 5430004.95 100.95 460003.05 5430004.95 100.95 460003.05 5430004.95 101.05 460002.95 5430004.95 101.05 460002.95 5430004.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:CompositeSurface></gml:surfaceMember></gml:MultiSurface></ifc:geometry>
  </ifc:IfcValve></gml:featureMember>
  <gml:featureMember><ifc:IfcCartesianPoint gml:id="i212">
    <ifc:point><gml:Point gml:id="i212.0"><gml:pos srsDimension="3">10.5 5.9 0.95</gml:pos></gml:Point></ifc:point>
    <ifc:coordinates uom="m">10.5</ifc:coordinates><ifc:coordinates uom="m">5.9</ifc:coordinates><ifc:coordinates uom="m">0.95</ifc:coordinates>
  </ifc:IfcCartesianPoint></gml:featureMember>
  <gml:featureMember><ifc:IfcAxis2Placement3D gml:id="i213">
    <ifc:location xlink:href="#i212"/>
  </ifc:IfcAxis2Placement3D></gml:featureMember>
  <gml:featureMember><ifc:IfcRectangleProfileDef gml:id="i214">
    <ifc:profileType>AREA</ifc:profileType>
    <ifc:xDim uom="m">14.9</ifc:xDim>
    <ifc:yDim uom="m">0.1</ifc:yDim>
  </ifc:IfcRectangleProfileDef></gml:featureMember>
  <gml:featureMember><ifc:IfcExtrudedAreaSolid gml:id="i215">
    <ifc:sweptArea xlink:href="#i214"/>
    <ifc:position xlink:href="#i213"/>
    <ifc:extrudedDirection xlink:href="#i3"/>
    <ifc:depth uom="m">0.1</ifc:depth>
  </ifc:IfcExtrudedAreaSolid></gml:featureMember>
  <gml:featureMember><ifc:IfcShapeRepresentation gml:id="i216">
    <ifc:contextOfItems xlink:href="#i4"/>
    <ifc:representationIdentifier>Body</ifc:representationIdentifier>
    <ifc:representationType>SweptSolid</ifc:representationType>
    <ifc:items xlink:href="#i215"/>
  </ifc:IfcShapeRepresentation></gml:featureMember>
  <gml:featureMember><ifc:IfcProductDefinitionShape gml:id="i217">
    <ifc:representations xlink:href="#i216"/>
  </ifc:IfcProductDefinitionShape></gml:featureMember>
  <gml:featureMember><ifc:IfcPipeSegment gml:id="i218">
    <ifc:globalId>0000000000000000000218</ifc:globalId>
    <ifc:name>Ring C</ifc:name>
    <ifc:objectPlacement xlink:href="#i10"/>
    <ifc:representation xlink:href="#i217"/>
    <ifc:geometry><gml:MultiSurface gml:id="i218.0" srsName="urn:ogc:def:crs:EPSG::25832" srsDimension="3"><gml:surfaceMember><gml:CompositeSurface gml:id="i218.1">
      <gml:surfaceMember><gml:Polygon gml:id="i218.2"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460017.95 5430005.95 100.95 460003.05 5430005.95 100.95 460003.05 5430005.95 101.05 460017.95 5430005.95 101.05 460017.95 5430005.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i218.3"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460003.05 5430005.85 100.95 460017.95 5430005.85 100.95 460017.95 5430005.85 101.05 460003.05 5430005.85 101.05 460003.05 5430005.85 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i218.4"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460003.05 5430005.85 100.95 460003.05 5430005.95 100.95 460017.95 5430005.95 100.95 460017.95 5430005.85 100.95 460003.05 5430005.85 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i218.5"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460017.95 5430005.95 101.05 460003.05 5430005.95 101.05 460003.05 5430005.85 101.05 460017.95 5430005.85 101.05 460017.95 5430005.95 101.05</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i218.6"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460017.95 5430005.85 100.95 460017.95 5430005.95 100.95 460017.95 5430005.95 101.05 460017.95 5430005.85 101.05 460017.95 5430005.85 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i218.7"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460003.05 5430005.95 100.95 460003.05 5430005.85 100.95 460003.05 5430005.85 101.05 460003.05 5430005.95 101.05 460003.05 5430005.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:CompositeSurface></gml:surfaceMember></gml:MultiSurface></ifc:geometry>
  </ifc:IfcPipeSegment></gml:featureMember>
  <gml:featureMember><ifc:IfcCartesianPoint gml:id="i219">
    <ifc:point><gml:Point gml:id="i219.0"><gml:pos srsDimension="3">18.0 1.0 0.95</gml:pos></gml:Point></ifc:point>
    <ifc:coordinates uom="m">18.0</ifc:coordinates><ifc:coordinates uom="m">1.0</ifc:coordinates><ifc:coordinates uom="m">0.95</ifc:coordinates>
  </ifc:IfcCartesianPoint></gml:featureMember>
  <gml:featureMember><ifc:IfcAxis2Placement3D gml:id="i220">
    <ifc:location xlink:href="#i219"/>
  </ifc:IfcAxis2Placement3D></gml:featureMember>
  <gml:featureMember><ifc:IfcRectangleProfileDef gml:id="i221">
    <ifc:profileType>AREA</ifc:profileType>
    <ifc:xDim uom="m">0.1</ifc:xDim>
    <ifc:yDim uom="m">0.1</ifc:yDim>
  </ifc:IfcRectangleProfileDef></gml:featureMember>
  <gml:featureMember><ifc:IfcExtrudedAreaSolid gml:id="i222">
    <ifc:sweptArea xlink:href="#i221"/>
    <ifc:position xlink:href="#i220"/>
    <ifc:extrudedDirection xlink:href="#i3"/>
    <ifc:depth uom="m">0.1</ifc:depth>
  </ifc:IfcExtrudedAreaSolid></gml:featureMember>
  <gml:featureMember><ifc:IfcShapeRepresentation gml:id="i223">
    <ifc:contextOfItems xlink:href="#i4"/>
    <ifc:representationIdentifier>Body</ifc:representationIdentifier>
    <ifc:representationType>SweptSolid</ifc:representationType>
    <ifc:items xlink:href="#i222"/>
  </ifc:IfcShapeRepresentation></gml:featureMember>
  <gml:featureMember><ifc:IfcProductDefinitionShape gml:id="i224">
    <ifc:representations xlink:href="#i223"/>
  </ifc:IfcProductDefinitionShape></gml:featureMember>
  <gml:featureMember><ifc:IfcTank gml:id="i225">
    <ifc:globalId>0000000000000000000225</ifc:globalId>
    <ifc:name>Cistern</ifc:name>
    <ifc:objectPlacement xlink:href="#i10"/>
    <ifc:representation xlink:href="#i224"/>
    <ifc:geometry><gml:MultiSurface gml:id="i225.0" srsName="urn:ogc:def:crs:EPSG::25832" srsDimension="3"><gml:surfaceMember><gml:CompositeSurface gml:id="i225.1">
      <gml:surfaceMember><gml:Polygon gml:id="i225.2"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460018.05 5430000.95 100.95 460018.05 5430001.05 100.95 460018.05 5430001.05 101.05 460018.05 5430000.95 101.05 460018.05 5430000.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i225.3"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460017.95 5430001.05 100.95 460017.95 5430000.95 100.95 460017.95 5430000.95 101.05 460017.95 5430001.05 101.05 460017.95 5430001.05 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i225.4"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460017.95 5430000.95 100.95 460017.95 5430001.05 100.95 460018.05 5430001.05 100.95 460018.05 5430000.95 100.95 460017.95 5430000.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i225.5"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460018.05 5430001.05 100.95 460017.95 5430001.05 100.95 460017.95 5430001.05 101.05 460018.05 5430001.05 101.05 460018.05 5430001.05 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i225.6"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460017.95 5430000.95 100.95 460018.05 5430000.95 100.95 460018.05 5430000.95 101.05 460017.95 5430000.95 101.05 460017.95 5430000.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i225.7"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460018.05 5430001.05 101.05 460017.95 5430001.05 101.05 460017.95 5430000.95 101.05 460018.05 5430000.95 101.05 460018.05 5430001.05 101.05</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:CompositeSurface></gml:surfaceMember></gml:MultiSurface></ifc:geometry>
  </ifc:IfcTank></gml:featureMember>
  <gml:featureMember><ifc:IfcCartesianPoint gml:id="i226">
    <ifc:point><gml:Point gml:id="i226.0"><gml:pos srsDimension="3">18.0 2.0 0.95</gml:pos></gml:Point></ifc:point>
    <ifc:coordinates uom="m">18.0</ifc:coordinates><ifc:coordinates uom="m">2.0</ifc:coordinates><ifc:coordinates uom="m">0.95</ifc:coordinates>
  </ifc:IfcCartesianPoint></gml:featureMember>
  <gml:featureMember><ifc:IfcAxis2Placement3D gml:id="i227">
    <ifc:location xlink:href="#i226"/>
  </ifc:IfcAxis2Placement3D></gml:featureMember>
  <gml:featureMember><ifc:IfcRectangleProfileDef gml:id="i228">
    <ifc:profileType>AREA</ifc:profileType>
    <ifc:xDim uom="m">0.1</ifc:xDim>
    <ifc:yDim uom="m">0.1</ifc:yDim>
  </ifc:IfcRectangleProfileDef></gml:featureMember>
  <gml:featureMember><ifc:IfcExtrudedAreaSolid gml:id="i229">
    <ifc:sweptArea xlink:href="#i228"/>
    <ifc:position xlink:href="#i227"/>
    <ifc:extrudedDirection xlink:href="#i3"/>
    <ifc:depth uom="m">0.1</ifc:depth>
  </ifc:IfcExtrudedAreaSolid></gml:featureMember>
  <gml:featureMember><ifc:IfcShapeRepresentation gml:id="i230">
    <ifc:contextOfItems xlink:href="#i4"/>
    <ifc:representationIdentifier>Body</ifc:representationIdentifier>
    <ifc:representationType>SweptSolid</ifc:representationType>
    <ifc:items xlink:href="#i229"/>
  </ifc:IfcShapeRepresentation></gml:featureMember>
  <gml:featureMember><ifc:IfcProductDefinitionShape gml:id="i231">
    <ifc:representations xlink:href="#i230"/>
  </ifc:IfcProductDefinitionShape></gml:featureMember>
  <gml:featureMember><ifc:IfcValve gml:id="i232">
    <ifc:globalId>0000000000000000000232</ifc:globalId>
    <ifc:name>Cistern valve</ifc:name>
    <ifc:objectPlacement xlink:href="#i10"/>
    <ifc:representation xlink:href="#i231"/>
    <ifc:geometry><gml:MultiSurface gml:id="i232.0" srsName="urn:ogc:def:crs:EPSG::25832" srsDimension="3"><gml:surfaceMember><gml:CompositeSurface gml:id="i232.1">
      <gml:surfaceMember><gml:Polygon gml:id="i232.2"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460018.05 5430001.95 100.95 460018.05 5430002.05 100.95 460018.05 5430002.05 101.05 460018.05 5430001.95 101.05 460018.05 5430001.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i232.3"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460017.95 5430002.05 100.95 460017.95 5430001.95 100.95 460017.95 5430001.95 101.05 460017.95 5430002.05 101.05 460017.95 5430002.05 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i232.4"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460018.05 5430002.05 100.95 460017.95 5430002.05 100.95 460017.95 5430002.05 101.05 460018.05 5430002.05 101.05 460018.05 5430002.05 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i232.5"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460017.95 5430001.95 100.95 460018.05 5430001.95 100.95 460018.05 5430001.95 101.05 460017.95 5430001.95 101.05 460017.95 5430001.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i232.6"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460017.95 5430001.95 100.95 460017.95 5430002.05 100.95 460018.05 5430002.05 100.95 460018.05 5430001.95 100.95 460017.95 5430001.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i232.7"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460018.05 5430002.05 101.05 460017.95 5430002.05 101.05 460017.95 5430001.95 101.05 460018.05 5430001.95 101.05 460018.05 5430002.05 101.05</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:CompositeSurface></gml:surfaceMember></gml:MultiSurface></ifc:geometry>
  </ifc:IfcValve></gml:featureMember>
  <gml:featureMember><ifc:IfcCartesianPoint gml:id="i233">
    <ifc:point><gml:Point gml:id="i233.0"><gml:pos srsDimension="3">12.0 3.0 0.95</gml:pos></gml:Point></ifc:point>
    <ifc:coordinates uom="m">12.0</ifc:coordinates><ifc:coordinates uom="m">3.0</ifc:coordinates><ifc:coordinates uom="m">0.95</ifc:coordinates>
  </ifc:IfcCartesianPoint></gml:featureMember>
  <gml:featureMember><ifc:IfcAxis2Placement3D gml:id="i234">
    <ifc:location xlink:href="#i233"/>
  </ifc:IfcAxis2Placement3D></gml:featureMember>
  <gml:featureMember><ifc:IfcRectangleProfileDef gml:id="i235">
    <ifc:profileType>AREA</ifc:profileType>
    <ifc:xDim uom="m">0.1</ifc:xDim>
    <ifc:yDim uom="m">0.1</ifc:yDim>
  </ifc:IfcRectangleProfileDef></gml:featureMember>
  <gml:featureMember><ifc:IfcExtrudedAreaSolid gml:id="i236">
    <ifc:sweptArea xlink:href="#i235"/>
    <ifc:position xlink:href="#i234"/>
    <ifc:extrudedDirection xlink:href="#i3"/>
    <ifc:depth uom="m">0.1</ifc:depth>
  </ifc:IfcExtrudedAreaSolid></gml:featureMember>
  <gml:featureMember><ifc:IfcShapeRepresentation gml:id="i237">
    <ifc:contextOfItems xlink:href="#i4"/>
    <ifc:representationIdentifier>Body</ifc:representationIdentifier>
    <ifc:representationType>SweptSolid</ifc:representationType>
    <ifc:items xlink:href="#i236"/>
  </ifc:IfcShapeRepresentation></gml:featureMember>
  <gml:featureMember><ifc:IfcProductDefinitionShape gml:id="i238">
    <ifc:representations xlink:href="#i237"/>
  </ifc:IfcProductDefinitionShape></gml:featureMember>
  <gml:featureMember><ifc:IfcSanitaryTerminal gml:id="i239">
    <ifc:globalId>0000000000000000000239</ifc:globalId>
    <ifc:name>Old tap</ifc:name>
    <ifc:objectPlacement xlink:href="#i10"/>
    <ifc:representation xlink:href="#i238"/>
    <ifc:geometry><gml:MultiSurface gml:id="i239.0" srsName="urn:ogc:def:crs:EPSG::25832" srsDimension="3"><gml:surfaceMember><gml:CompositeSurface gml:id="i239.1">
      <gml:surfaceMember><gml:Polygon gml:id="i239.2"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460012.05 5430003.05 100.95 460011.95 5430003.05 100.95 460011.95 5430003.05 101.05 460012.05 5430003.05 101.05 460012.05 5430003.05 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i239.3"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460011.95 5430002.95 100.95 460012.05 5430002.95 100.95 460012.05 5430002.95 101.05 460011.95 5430002.95 101.05 460011.95 5430002.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i239.4"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460011.95 5430002.95 100.95 460011.95 5430003.05 100.95 460012.05 5430003.05 100.95 460012.05 5430002.95 100.95 460011.95 5430002.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i239.5"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460012.05 5430003.05 101.05 460011.95 5430003.05 101.05 460011.95 5430002.95 101.05 460012.05 5430002.95 101.05 460012.05 5430003.05 101.05</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i239.6"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460012.05 5430002.95 100.95 460012.05 5430003.05 100.95 460012.05 5430003.05 101.05 460012.05 5430002.95 101.05 460012.05 5430002.95 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i239.7"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">460011.95 5430003.05 100.95 460011.95 5430002.95 100.95 460011.95 5430002.95 101.05 460011.95 5430003.05 101.05 460011.95 5430003.05 100.95</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:CompositeSurface></gml:surfaceMember></gml:MultiSurface></ifc:geometry>
  </ifc:IfcSanitaryTerminal></gml:featureMember>
  <gml:featureMember><ifc:IfcDistributionPort gml:id="i240">
    <ifc:globalId>0000000000000000000240</ifc:globalId>
    <ifc:flowDirection>SOURCE</ifc:flowDirection>
  </ifc:IfcDistributionPort></gml:featureMember>
  <gml:featureMember><ifc:IfcDistributionPort gml:id="i241">
    <ifc:globalId>0000000000000000000241</ifc:globalId>
    <ifc:flowDirection>SINK</ifc:flowDirection>
  </ifc:IfcDistributionPort></gml:featureMember>
  <gml:featureMember><ifc:IfcRelConnectsPorts gml:id="i242">
    <ifc:globalId>0000000000000000000242</ifc:globalId>
    <ifc:relatingPort xlink:href="#i240"/>
    <ifc:relatedPort xlink:href="#i241"/>
  </ifc:IfcRelConnectsPorts></gml:featureMember>
  <gml:featureMember><ifc:IfcDistributionPort gml:id="i243">
    <ifc:globalId>0000000000000000000243</ifc:globalId>
    <ifc:flowDirection>SOURCE</ifc:flowDirection>
  </ifc:IfcDistributionPort></gml:featureMember>
  <gml:featureMember><ifc:IfcDistributionPort gml:id="i244">
    <ifc:globalId>0000000000000000000244</ifc:globalId>
    <ifc:flowDirection>SINK</ifc:flowDirection>
  </ifc:IfcDistributionPort></gml:featureMember>
  <gml:featureMember><ifc:IfcRelConnectsPorts gml:id="i245">
    <ifc:globalId>0000000000000000000245</ifc:globalId>
    <ifc:relatingPort xlink:href="#i243"/>
    <ifc:relatedPort xlink:href="#i244"/>
  </ifc:IfcRelConnectsPorts></gml:featureMember>
  <gml:featureMember><ifc:IfcDistributionPort gml:id="i246">
    <ifc:globalId>0000000000000000000246</ifc:globalId>
    <ifc:flowDirection>SOURCE</ifc:flowDirection>
  </ifc:IfcDistributionPort></gml:featureMember>
  <gml:featureMember><ifc:IfcDistributionPort gml:id="i247">
    <ifc:globalId>0000000000000000000247</ifc:globalId>
    <ifc:flowDirection>SINK</ifc:flowDirection>
  </ifc:IfcDistributionPort></gml:featureMember>
  <gml:featureMember><ifc:IfcRelConnectsPorts gml:id="i248">
    <ifc:globalId>0000000000000000000248</ifc:globalId>
    <ifc:relatingPort xlink:href="#i246"/>
    <ifc:relatedPort xlink:href="#i247"/>
  </ifc:IfcRelConnectsPorts></gml:featureMember>
  <gml:featureMember><ifc:IfcDistributionPort gml:id="i249">
    <ifc:globalId>0000000000000000000249</ifc:globalId>
    <ifc:flowDirection>SOURCE</ifc:flowDirection>
  </ifc:IfcDistributionPort></gml:featureMember>
  <gml:featureMember><ifc:IfcDistributionPort gml:id="i250">
    <ifc:globalId>0000000000000000000250</ifc:globalId>
    <ifc:flowDirection>SINK</ifc:flowDirection>
  </ifc:IfcDistributionPort></gml:featureMember>
  <gml:featureMember><ifc:IfcRelConnectsPorts gml:id="i251">
    <ifc:globalId>0000000000000000000251</ifc:globalId>
    <ifc:relatingPort xlink:href="#i249"/>
    <ifc:relatedPort xlink:href="#i250"/>
  </ifc:IfcRelConnectsPorts></gml:featureMember>
  <gml:featureMember><ifc:IfcDistributionPort gml:id="i252">
    <ifc:globalId>0000000000000000000252</ifc:globalId>
    <ifc:flowDirection>SOURCE</ifc:flowDirection>
  </ifc:IfcDistributionPort></gml:featureMember>
  <gml:featureMember><ifc:IfcDistributionPort gml:id="i253">
    <ifc:globalId>0000000000000000000253</ifc:globalId>
    <ifc:flowDirection>SINK</ifc:flowDirection>
  </ifc:IfcDistributionPort></gml:featureMember>
  <gml:featureMember><ifc:IfcRelConnectsPorts gml:id="i254">
    <ifc:globalId>0000000000000000000254</ifc:globalId>
    <ifc:relatingPort xlink:href="#i252"/>
    <ifc:relatedPort xlink:href="#i253"/>
  </ifc:IfcRelConnectsPorts></gml:featureMember>
  <gml:featureMember><ifc:IfcDistributionPort gml:id="i255">
    <ifc:globalId>0000000000000000000255</ifc:globalId>
    <ifc:flowDirection>SOURCEANDSINK</ifc:flowDirection>
  </ifc:IfcDistributionPort></gml:featureMember>
  <gml:featureMember><ifc:IfcDistributionPort gml:id="i256">
    <ifc:globalId>0000000000000000000256</ifc:globalId>
    <ifc:flowDirection>SOURCEANDSINK</ifc:flowDirection>
  </ifc:IfcDistributionPort></gml:featureMember>
  <gml:featureMember><ifc:IfcRelConnectsPorts gml:id="i257">
    <ifc:globalId>0000000000000000000257</ifc:globalId>
    <ifc:relatingPort xlink:href="#i255"/>
    <ifc:relatedPort xlink:href="#i256"/>
  </ifc:IfcRelConnectsPorts></gml:featureMember>
  <gml:featureMember><ifc:IfcDistributionPort gml:id="i258">
    <ifc:globalId>0000000000000000000258</ifc:globalId>
    <ifc:flowDirection>SOURCEANDSINK</ifc:flowDirection>
  </ifc:IfcDistributionPort></gml:featureMember>
  <gml:featureMember><ifc:IfcDistributionPort gml:id="i259">
    <ifc:globalId>0000000000000000000259</ifc:globalId>
    <ifc:flowDirection>SOURCEANDSINK</ifc:flowDirection>
  </ifc:IfcDistributionPort></gml:featureMember>
  <gml:featureMember><ifc:IfcRelConnectsPorts gml:id="i260">
    <ifc:globalId>0000000000000000000260</ifc:globalId>
    <ifc:relatingPort xlink:href="#i258"/>
    <ifc:relatedPort xlink:href="#i259"/>
  </ifc:IfcRelConnectsPorts></gml:featureMember>
  <gml:featureMember><ifc:IfcDistributionPort gml:id="i261">
    <ifc:globalId>0000000000000000000261</ifc:globalId>
    <ifc:flowDirection>SOURCEANDSINK</ifc:flowDirection>
  </ifc:IfcDistributionPort></gml:featureMember>
  <gml:featureMember><ifc:IfcDistributionPort gml:id="i262">
    <ifc:globalId>0000000000000000000262</ifc:globalId>
    <ifc:flowDirection>SOURCEANDSINK</ifc:flowDirection>
  </ifc:IfcDistributionPort></gml:featureMember>
  <gml:featureMember><ifc:IfcRelConnectsPorts gml:id="i263">
    <ifc:globalId>0000000000000000000263</ifc:globalId>
    <ifc:relatingPort xlink:href="#i261"/>
    <ifc:relatedPort xlink:href="#i262"/>
  </ifc:IfcRelConnectsPorts></gml:featureMember>
  <gml:featureMember><ifc:IfcDistributionPort gml:id="i264">
    <ifc:globalId>0000000000000000000264</ifc:globalId>
    <ifc:flowDirection>SOURCEANDSINK</ifc:flowDirection>
  </ifc:IfcDistributionPort></gml:featureMember>
  <gml:featureMember><ifc:IfcDistributionPort gml:id="i265">
    <ifc:globalId>0000000000000000000265</ifc:globalId>
    <ifc:flowDirection>SOURCEANDSINK</ifc:flowDirection>
  </ifc:IfcDistributionPort></gml:featureMember>
  <gml:featureMember><ifc:IfcRelConnectsPorts gml:id="i266">
    <ifc:globalId>0000000000000000000266</ifc:globalId>
    <ifc:relatingPort xlink:href="#i264"/>
    <ifc:relatedPort xlink:href="#i265"/>
  </ifc:IfcRelConnectsPorts></gml:featureMember>
  <gml:featureMember><ifc:IfcDistributionPort gml:id="i267">
    <ifc:globalId>0000000000000000000267</ifc:globalId>
    <ifc:flowDirection>SOURCEANDSINK</ifc:flowDirection>
  </ifc:IfcDistributionPort></gml:featureMember>
  <gml:featureMember><ifc:IfcDistributionPort gml:id="i268">
    <ifc:globalId>0000000000000000000268</ifc:globalId>
    <ifc:flowDirection>SOURCEANDSINK</ifc:flowDirection>
  </ifc:IfcDistributionPort></gml:featureMember>
  <gml:featureMember><ifc:IfcRelConnectsPorts gml:id="i269">
    <ifc:globalId>0000000000000000000269</ifc:globalId>
    <ifc:relatingPort xlink:href="#i267"/>
    <ifc:relatedPort xlink:href="#i268"/>
  </ifc:IfcRelConnectsPorts></gml:featureMember>
  <gml:featureMember><ifc:IfcDistributionPort gml:id="i270">
    <ifc:globalId>0000000000000000000270</ifc:globalId>
    <ifc:flowDirection>SOURCEANDSINK</ifc:flowDirection>
  </ifc:IfcDistributionPort></gml:featureMember>
  <gml:featureMember><ifc:IfcDistributionPort gml:id="i271">
    <ifc:globalId>0000000000000000000271</ifc:globalId>
    <ifc:flowDirection>SOURCEANDSINK</ifc:flowDirection>
  </ifc:IfcDistributionPort></gml:featureMember>
  <gml:featureMember><ifc:IfcRelConnectsPorts gml:id="i272">
    <ifc:globalId>0000000000000000000272</ifc:globalId>
    <ifc:relatingPort xlink:href="#i270"/>
    <ifc:relatedPort xlink:href="#i271"/>
  </ifc:IfcRelConnectsPorts></gml:featureMember>
  <gml:featureMember><ifc:IfcDistributionPort gml:id="i273">
    <ifc:globalId>0000000000000000000273</ifc:globalId>
    <ifc:flowDirection>SOURCEANDSINK</ifc:flowDirection>
  </ifc:IfcDistributionPort></gml:featureMember>
  <gml:featureMember><ifc:IfcDistributionPort gml:id="i274">
    <ifc:globalId>0000000000000000000274</ifc:globalId>
    <ifc:flowDirection>SOURCEANDSINK</ifc:flowDirection>
  </ifc:IfcDistributionPort></gml:featureMember>
  <gml:featureMember><ifc:IfcRelConnectsPorts gml:id="i275">
    <ifc:globalId>0000000000000000000275</ifc:globalId>
    <ifc:relatingPort xlink:href="#i273"/>
    <ifc:relatedPort xlink:href="#i274"/>
  </ifc:IfcRelConnectsPorts></gml:featureMember>
  <gml:featureMember><ifc:IfcDistributionPort gml:id="i276">
    <ifc:globalId>0000000000000000000276</ifc:globalId>
    <ifc:flowDirection>SOURCEANDSINK</ifc:flowDirection>
  </ifc:IfcDistributionPort></gml:featureMember>
  <gml:featureMember><ifc:IfcDistributionPort gml:id="i277">
    <ifc:globalId>0000000000000000000277</ifc:globalId>
    <ifc:flowDirection>SOURCEANDSINK</ifc:flowDirection>
  </ifc:IfcDistributionPort></gml:featureMember>
  <gml:featureMember><ifc:IfcRelConnectsPorts gml:id="i278">
    <ifc:globalId>0000000000000000000278</ifc:globalId>
    <ifc:relatingPort xlink:href="#i276"/>
    <ifc:relatedPort xlink:href="#i277"/>
  </ifc:IfcRelConnectsPorts></gml:featureMember>
  <gml:featureMember><ifc:IfcDistributionPort gml:id="i279">
    <ifc:globalId>0000000000000000000279</ifc:globalId>
    <ifc:flowDirection>SOURCE</ifc:flowDirection>
  </ifc:IfcDistributionPort></gml:featureMember>
  <gml:featureMember><ifc:IfcDistributionPort gml:id="i280">
    <ifc:globalId>0000000000000000000280</ifc:globalId>
    <ifc:flowDirection>SINK</ifc:flowDirection>
  </ifc:IfcDistributionPort></gml:featureMember>
  <gml:featureMember><ifc:IfcRelConnectsPorts gml:id="i281">
    <ifc:globalId>0000000000000000000281</ifc:globalId>
    <ifc:relatingPort xlink:href="#i279"/>
    <ifc:relatedPort xlink:href="#i280"/>
  </ifc:IfcRelConnectsPorts></gml:featureMember>
  <gml:featureMember><ifc:IfcDistributionPort gml:id="i282">
    <ifc:globalId>0000000000000000000282</ifc:globalId>
    <ifc:flowDirection>SOURCE</ifc:flowDirection>
  </ifc:IfcDistributionPort></gml:featureMember>
  <gml:featureMember><ifc:IfcDistributionPort gml:id="i283">
    <ifc:globalId>0000000000000000000283</ifc:globalId>
    <ifc:flowDirection>SINK</ifc:flowDirection>
  </ifc:IfcDistributionPort></gml:featureMember>
  <gml:featureMember><ifc:IfcRelConnectsPorts gml:id="i284">
    <ifc:globalId>0000000000000000000284</ifc:globalId>
    <ifc:relatingPort xlink:href="#i282"/>
    <ifc:relatedPort xlink:href="#i283"/>
  </ifc:IfcRelConnectsPorts></gml:featureMember>
  <gml:featureMember><ifc:IfcDistributionPort gml:id="i285">
    <ifc:globalId>0000000000000000000285</ifc:globalId>
    <ifc:flowDirection>SOURCE</ifc:flowDirection>
  </ifc:IfcDistributionPort></gml:featureMember>
  <gml:featureMember><ifc:IfcDistributionPort gml:id="i286">
    <ifc:globalId>0000000000000000000286</ifc:globalId>
    <ifc:flowDirection>SINK</ifc:flowDirection>
  </ifc:IfcDistributionPort></gml:featureMember>
  <gml:featureMember><ifc:IfcRelConnectsPorts gml:id="i287">
    <ifc:globalId>0000000000000000000287</ifc:globalId>
    <ifc:relatingPort xlink:href="#i285"/>
    <ifc:relatedPort xlink:href="#i286"/>
  </ifc:IfcRelConnectsPorts></gml:featureMember>
  <gml:featureMember><ifc:IfcDistributionPort gml:id="i288">
    <ifc:globalId>0000000000000000000288</ifc:globalId>
    <ifc:flowDirection>SOURCE</ifc:flowDirection>
  </ifc:IfcDistributionPort></gml:featureMember>
  <gml:featureMember><ifc:IfcDistributionPort gml:id="i289">
    <ifc:globalId>0000000000000000000289</ifc:globalId>
    <ifc:flowDirection>SINK</ifc:flowDirection>
  </ifc:IfcDistributionPort></gml:featureMember>
  <gml:featureMember><ifc:IfcRelConnectsPorts gml:id="i290">
    <ifc:globalId>0000000000000000000290</ifc:globalId>
    <ifc:relatingPort xlink:href="#i288"/>
    <ifc:relatedPort xlink:href="#i289"/>
  </ifc:IfcRelConnectsPorts></gml:featureMember>
  <gml:featureMember><ifc:IfcDistributionPort gml:id="i291">
    <ifc:globalId>0000000000000000000291</ifc:globalId>
    <ifc:flowDirection>SINK</ifc:flowDirection>
  </ifc:IfcDistributionPort></gml:featureMember>
  <gml:featureMember><ifc:IfcDistributionPort gml:id="i292">
    <ifc:globalId>0000000000000000000292</ifc:globalId>
    <ifc:flowDirection>SINK</ifc:flowDirection>
  </ifc:IfcDistributionPort></gml:featureMember>
  <gml:featureMember><ifc:IfcRelNests gml:id="i293">
    <ifc:globalId>0000000000000000000293</ifc:globalId>
    <ifc:relatingObject xlink:href="#i120"/>
    <ifc:relatedObjects xlink:href="#i240"/><ifc:relatedObjects xlink:href="#i291"/>
  </ifc:IfcRelNests></gml:featureMember>
  <gml:featureMember><ifc:IfcRelNests gml:id="i294">
    <ifc:globalId>0000000000000000000294</ifc:globalId>
    <ifc:relatingObject xlink:href="#i127"/>
    <ifc:relatedObjects xlink:href="#i241"/><ifc:relatedObjects xlink:href="#i243"/>
  </ifc:IfcRelNests></gml:featureMember>
  <gml:featureMember><ifc:IfcRelNests gml:id="i295">
    <ifc:globalId>0000000000000000000295</ifc:globalId>
    <ifc:relatingObject xlink:href="#i134"/>
    <ifc:relatedObjects xlink:href="#i244"/><ifc:relatedObjects xlink:href="#i246"/>
  </ifc:IfcRelNests></gml:featureMember>
  <gml:featureMember><ifc:IfcRelNests gml:id="i296">
    <ifc:globalId>0000000000000000000296</ifc:globalId>
    <ifc:relatingObject xlink:href="#i141"/>
    <ifc:relatedObjects xlink:href="#i247"/><ifc:relatedObjects xlink:href="#i249"/><ifc:relatedObjects xlink:href="#i255"/><ifc:relatedObjects xlink:href="#i277"/>
  </ifc:IfcRelNests></gml:featureMember>
  <gml:featureMember><ifc:IfcRelNests gml:id="i297">
    <ifc:globalId>0000000000000000000297</ifc:globalId>
    <ifc:relatingObject xlink:href="#i148"/>
    <ifc:relatedObjects xlink:href="#i250"/><ifc:relatedObjects xlink:href="#i252"/>
  </ifc:IfcRelNests></gml:featureMember>
  <gml:featureMember><ifc:IfcRelNests gml:id="i298">
    <ifc:globalId>0000000000000000000298</ifc:globalId>
    <ifc:relatingObject xlink:href="#i155"/>
    <ifc:relatedObjects xlink:href="#i253"/>
  </ifc:IfcRelNests></gml:featureMember>
  <gml:featureMember><ifc:IfcRelNests gml:id="i299">
    <ifc:globalId>0000000000000000000299</ifc:globalId>
    <ifc:relatingObject xlink:href="#i162"/>
    <ifc:relatedObjects xlink:href="#i256"/><ifc:relatedObjects xlink:href="#i258"/>
  </ifc:IfcRelNests></gml:featureMember>
  <gml:featureMember><ifc:IfcRelNests gml:id="i300">
    <ifc:globalId>0000000000000000000300</ifc:globalId>
    <ifc:relatingObject xlink:href="#i169"/>
    <ifc:relatedObjects xlink:href="#i259"/><ifc:relatedObjects xlink:href="#i261"/>
  </ifc:IfcRelNests></gml:featureMember>
  <gml:featureMember><ifc:IfcRelNests gml:id="i301">
    <ifc:globalId>0000000000000000000301</ifc:globalId>
    <ifc:relatingObject xlink:href="#i176"/>
    <ifc:relatedObjects xlink:href="#i262"/><ifc:relatedObjects xlink:href="#i264"/><ifc:relatedObjects xlink:href="#i279"/>
  </ifc:IfcRelNests></gml:featureMember>
  <gml:featureMember><ifc:IfcRelNests gml:id="i302">
    <ifc:globalId>0000000000000000000302</ifc:globalId>
    <ifc:relatingObject xlink:href="#i183"/>
    <ifc:relatedObjects xlink:href="#i280"/>
  </ifc:IfcRelNests></gml:featureMember>
  <gml:featureMember><ifc:IfcRelNests gml:id="i303">
    <ifc:globalId>0000000000000000000303</ifc:globalId>
    <ifc:relatingObject xlink:href="#i190"/>
    <ifc:relatedObjects xlink:href="#i265"/><ifc:relatedObjects xlink:href="#i267"/>
  </ifc:IfcRelNests></gml:featureMember>
  <gml:featureMember><ifc:IfcRelNests gml:id="i304">
    <ifc:globalId>0000000000000000000304</ifc:globalId>
    <ifc:relatingObject xlink:href="#i197"/>
    <ifc:relatedObjects xlink:href="#i268"/><ifc:relatedObjects xlink:href="#i270"/><ifc:relatedObjects xlink:href="#i282"/><ifc:relatedObjects xlink:href="#i289"/>
  </ifc:IfcRelNests></gml:featureMember>
  <gml:featureMember><ifc:IfcRelNests gml:id="i305">
    <ifc:globalId>0000000000000000000305</ifc:globalId>
    <ifc:relatingObject xlink:href="#i204"/>
    <ifc:relatedObjects xlink:href="#i283"/>
  </ifc:IfcRelNests></gml:featureMember>
  <gml:featureMember><ifc:IfcRelNests gml:id="i306">
    <ifc:globalId>0000000000000000000306</ifc:globalId>
    <ifc:relatingObject xlink:href="#i211"/>
    <ifc:relatedObjects xlink:href="#i274"/><ifc:relatedObjects xlink:href="#i276"/>
  </ifc:IfcRelNests></gml:featureMember>
  <gml:featureMember><ifc:IfcRelNests gml:id="i307">
    <ifc:globalId>0000000000000000000307</ifc:globalId>
    <ifc:relatingObject xlink:href="#i218"/>
    <ifc:relatedObjects xlink:href="#i271"/><ifc:relatedObjects xlink:href="#i273"/>
  </ifc:IfcRelNests></gml:featureMember>
  <gml:featureMember><ifc:IfcRelNests gml:id="i308">
    <ifc:globalId>0000000000000000000308</ifc:globalId>
    <ifc:relatingObject xlink:href="#i225"/>
    <ifc:relatedObjects xlink:href="#i285"/>
  </ifc:IfcRelNests></gml:featureMember>
  <gml:featureMember><ifc:IfcRelNests gml:id="i309">
    <ifc:globalId>0000000000000000000309</ifc:globalId>
    <ifc:relatingObject xlink:href="#i232"/>
    <ifc:relatedObjects xlink:href="#i286"/><ifc:relatedObjects xlink:href="#i288"/>
  </ifc:IfcRelNests></gml:featureMember>
  <gml:featureMember><ifc:IfcRelNests gml:id="i310">
    <ifc:globalId>0000000000000000000310</ifc:globalId>
    <ifc:relatingObject xlink:href="#i239"/>
    <ifc:relatedObjects xlink:href="#i292"/>
  </ifc:IfcRelNests></gml:featureMember>
  <gml:featureMember><ifc:IfcDistributionSystem gml:id="i311">
    <ifc:globalId>0000000000000000000311</ifc:globalId>
    <ifc:name>Cold water</ifc:name>
    <ifc:predefinedType>DOMESTICCOLDWATER</ifc:predefinedType>
  </ifc:IfcDistributionSystem></gml:featureMember>
  <gml:featureMember><ifc:IfcRelAssignsToGroup gml:id="i312">
    <ifc:globalId>0000000000000000000312</ifc:globalId>
    <ifc:relatedObjects xlink:href="#i120"/><ifc:relatedObjects xlink:href="#i127"/><ifc:relatedObjects xlink:href="#i134"/><ifc:relatedObjects xlink:href="#i141"/><ifc:relatedObjects xlink:href="#i148"/><ifc:relatedObjects xlink:href="#i155"/><ifc:relatedObjects xlink:href="#i162"/><ifc:relatedObjects xlink:href="#i169"/><ifc:relatedObjects xlink:href="#i176"/><ifc:relatedObjects xlink:href="#i183"/><ifc:relatedObjects xlink:href="#i190"/><ifc:relatedObjects xlink:href="#i197"/><ifc:relatedObjects xlink:href="#i204"/><ifc:relatedObjects xlink:href="#i211"/><ifc:relatedObjects xlink:href="#i218"/><ifc:relatedObjects xlink:href="#i225"/><ifc:relatedObjects xlink:href="#i232"/><ifc:relatedObjects xlink:href="#i239"/>
    <ifc:relatingGroup xlink:href="#i311"/>
  </ifc:IfcRelAssignsToGroup></gml:featureMember>
  <gml:featureMember><ifc:IfcMaterial gml:id="i313">
    <ifc:name>Copper</ifc:name>
  </ifc:IfcMaterial></gml:featureMember>
  <gml:featureMember><ifc:IfcRelAssociatesMaterial gml:id="i314">
    <ifc:globalId>0000000000000000000314</ifc:globalId>
    <ifc:relatedObjects><ifc:IfcDefinitionSelect><ifc:ifcObjectDefinition xlink:href="#i134"/></ifc:IfcDefinitionSelect></ifc:relatedObjects><ifc:relatedObjects><ifc:IfcDefinitionSelect><ifc:ifcObjectDefinition xlink:href="#i169"/></ifc:IfcDefinitionSelect></ifc:relatedObjects><ifc:relatedObjects><ifc:IfcDefinitionSelect><ifc:ifcObjectDefinition xlink:href="#i218"/></ifc:IfcDefinitionSelect></ifc:relatedObjects>
    <ifc:relatingMaterial><ifc:IfcMaterialSelect><ifc:ifcMaterialDefinition xlink:href="#i313"/></ifc:IfcMaterialSelect></ifc:relatingMaterial>
  </ifc:IfcRelAssociatesMaterial></gml:featureMember>
  <gml:featureMember><ifc:IfcRelContainedInSpatialStructure gml:id="i315">
    <ifc:globalId>0000000000000000000315</ifc:globalId>
    <ifc:relatedElements xlink:href="#i41"/><ifc:relatedElements xlink:href="#i48"/><ifc:relatedElements xlink:href="#i55"/><ifc:relatedElements xlink:href="#i62"/><ifc:relatedElements xlink:href="#i69"/><ifc:relatedElements xlink:href="#i76"/><ifc:relatedElements xlink:href="#i83"/><ifc:relatedElements xlink:href="#i90"/><ifc:relatedElements xlink:href="#i104"/><ifc:relatedElements xlink:href="#i120"/><ifc:relatedElements xlink:href="#i127"/><ifc:relatedElements xlink:href="#i134"/><ifc:relatedElements xlink:href="#i141"/><ifc:relatedElements xlink:href="#i148"/><ifc:relatedElements xlink:href="#i155"/><ifc:relatedElements xlink:href="#i162"/><ifc:relatedElements xlink:href="#i169"/><ifc:relatedElements xlink:href="#i176"/><ifc:relatedElements xlink:href="#i183"/><ifc:relatedElements xlink:href="#i190"/><ifc:relatedElements xlink:href="#i197"/><ifc:relatedElements xlink:href="#i204"/><ifc:relatedElements xlink:href="#i211"/><ifc:relatedElements xlink:href="#i218"/><ifc:relatedElements xlink:href="#i225"/><ifc:relatedElements xlink:href="#i232"/><ifc:relatedElements xlink:href="#i239"/>
    <ifc:relatingStructure xlink:href="#i13"/>
  </ifc:IfcRelContainedInSpatialStructure></gml:featureMember>
</gml:FeatureCollection>
