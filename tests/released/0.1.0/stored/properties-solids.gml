<?xml version="1.0" encoding="UTF-8"?>
<gml:FeatureCollection xmlns:gml="http://www.opengis.net/gml/3.2" xmlns:xlink="http://www.w3.org/1999/xlink" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:tenon="urn:x-tenon:gml:1" xmlns:ifc="urn:x-tenon:schema:ifc4x3_add2" gml:id="model">
  <gml:metaDataProperty><gml:GenericMetaData>
    <tenon:header>FILE_DESCRIPTION((''),'2;1');</tenon:header>
    <tenon:header>FILE_NAME('','2024-01-01T00:00:00',(''),(''),'','','');</tenon:header>
    <tenon:header>FILE_SCHEMA(('IFC4X3_ADD2'));</tenon:header>
  </gml:GenericMetaData></gml:metaDataProperty>
  <gml:featureMember><ifc:IfcProject gml:id="i1">
    <ifc:globalId>0000000000000000000001</ifc:globalId>
    <ifc:name>P</ifc:name>
    <ifc:representationContexts xlink:href="#i5"/>
    <ifc:unitsInContext xlink:href="#i3"/>
  </ifc:IfcProject></gml:featureMember>
  <gml:featureMember><ifc:IfcSIUnit gml:id="i2">
    <ifc:unitType>LENGTHUNIT</ifc:unitType>
    <ifc:name>METRE</ifc:name>
  </ifc:IfcSIUnit></gml:featureMember>
  <gml:featureMember><ifc:IfcUnitAssignment gml:id="i3">
    <ifc:units><ifc:IfcUnit><ifc:ifcNamedUnit xlink:href="#i2"/></ifc:IfcUnit></ifc:units>
  </ifc:IfcUnitAssignment></gml:featureMember>
  <gml:featureMember><ifc:IfcAxis2Placement3D gml:id="i4">
    <ifc:location xlink:href="#i6"/>
  </ifc:IfcAxis2Placement3D></gml:featureMember>
  <gml:featureMember><ifc:IfcGeometricRepresentationContext gml:id="i5">
    <ifc:contextType>Model</ifc:contextType>
    <ifc:coordinateSpaceDimension>3</ifc:coordinateSpaceDimension>
    <ifc:precision>0.00001</ifc:precision>
    <ifc:worldCoordinateSystem><ifc:IfcAxis2Placement><ifc:ifcAxis2Placement3D xlink:href="#i4"/></ifc:IfcAxis2Placement></ifc:worldCoordinateSystem>
  </ifc:IfcGeometricRepresentationContext></gml:featureMember>
  <gml:featureMember><ifc:IfcCartesianPoint gml:id="i6">
    <ifc:point><gml:Point gml:id="i6.0"><gml:pos srsDimension="3">0.0 0.0 0.0</gml:pos></gml:Point></ifc:point>
    <ifc:coordinates uom="m">0.0</ifc:coordinates><ifc:coordinates uom="m">0.0</ifc:coordinates><ifc:coordinates uom="m">0.0</ifc:coordinates>
  </ifc:IfcCartesianPoint></gml:featureMember>
  <gml:featureMember><ifc:IfcLocalPlacement gml:id="i7">
    <ifc:relativePlacement><ifc:IfcAxis2Placement><ifc:ifcAxis2Placement3D xlink:href="#i4"/></ifc:IfcAxis2Placement></ifc:relativePlacement>
  </ifc:IfcLocalPlacement></gml:featureMember>
  <gml:featureMember><ifc:IfcDirection gml:id="i8">
    <ifc:directionRatios>0.0</ifc:directionRatios><ifc:directionRatios>0.0</ifc:directionRatios><ifc:directionRatios>1.0</ifc:directionRatios>
  </ifc:IfcDirection></gml:featureMember>
  <gml:featureMember><ifc:IfcRectangleProfileDef gml:id="i10">
    <ifc:profileType>AREA</ifc:profileType>
    <ifc:xDim uom="m">4.0</ifc:xDim>
    <ifc:yDim uom="m">2.0</ifc:yDim>
  </ifc:IfcRectangleProfileDef></gml:featureMember>
  <gml:featureMember><ifc:IfcExtrudedAreaSolid gml:id="i11">
    <ifc:sweptArea xlink:href="#i10"/>
    <ifc:position xlink:href="#i4"/>
    <ifc:extrudedDirection xlink:href="#i8"/>
    <ifc:depth uom="m">3.0</ifc:depth>
  </ifc:IfcExtrudedAreaSolid></gml:featureMember>
  <gml:featureMember><ifc:IfcShapeRepresentation gml:id="i12">
    <ifc:contextOfItems xlink:href="#i5"/>
    <ifc:representationIdentifier>Body</ifc:representationIdentifier>
    <ifc:representationType>SweptSolid</ifc:representationType>
    <ifc:items xlink:href="#i11"/>
  </ifc:IfcShapeRepresentation></gml:featureMember>
  <gml:featureMember><ifc:IfcProductDefinitionShape gml:id="i13">
    <ifc:representations xlink:href="#i12"/>
  </ifc:IfcProductDefinitionShape></gml:featureMember>
  <gml:featureMember><ifc:IfcWall gml:id="i14">
    <ifc:globalId>0000000000000000000002</ifc:globalId>
    <ifc:name>Wall</ifc:name>
    <ifc:objectPlacement xlink:href="#i7"/>
    <ifc:representation xlink:href="#i13"/>
    <ifc:geometry><gml:Solid gml:id="i14.0" srsDimension="3"><gml:exterior><gml:Shell>
      <gml:surfaceMember><gml:Polygon gml:id="i14.1"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">2.0 1.0 0.0 -2.0 1.0 0.0 -2.0 1.0 3.0 2.0 1.0 3.0 2.0 1.0 0.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i14.2"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">-2.0 -1.0 0.0 2.0 -1.0 0.0 2.0 -1.0 3.0 -2.0 -1.0 3.0 -2.0 -1.0 0.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i14.3"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">-2.0 -1.0 0.0 -2.0 1.0 0.0 2.0 1.0 0.0 2.0 -1.0 0.0 -2.0 -1.0 0.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i14.4"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">2.0 1.0 3.0 -2.0 1.0 3.0 -2.0 -1.0 3.0 2.0 -1.0 3.0 2.0 1.0 3.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i14.5"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">2.0 -1.0 0.0 2.0 1.0 0.0 2.0 1.0 3.0 2.0 -1.0 3.0 2.0 -1.0 0.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
      <gml:surfaceMember><gml:Polygon gml:id="i14.6"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">-2.0 1.0 0.0 -2.0 -1.0 0.0 -2.0 -1.0 3.0 -2.0 1.0 3.0 -2.0 1.0 0.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:Shell></gml:exterior></gml:Solid></ifc:geometry>
  </ifc:IfcWall></gml:featureMember>
  <gml:featureMember><ifc:IfcPropertySingleValue gml:id="i50">
    <ifc:name>Plain</ifc:name>
    <ifc:nominalValue><ifc:IfcValue><ifc:ifcSimpleValue><ifc:IfcSimpleValue><ifc:ifcLabel>a</ifc:ifcLabel></ifc:IfcSimpleValue></ifc:ifcSimpleValue></ifc:IfcValue></ifc:nominalValue>
  </ifc:IfcPropertySingleValue></gml:featureMember>
  <gml:featureMember><ifc:IfcPropertySingleValue gml:id="i51">
    <ifc:name>Thickness</ifc:name>
    <ifc:nominalValue><ifc:IfcValue><ifc:ifcMeasureValue><ifc:IfcMeasureValue><ifc:ifcLengthMeasure uom="m">0.2</ifc:ifcLengthMeasure></ifc:IfcMeasureValue></ifc:ifcMeasureValue></ifc:IfcValue></ifc:nominalValue>
  </ifc:IfcPropertySingleValue></gml:featureMember>
  <gml:featureMember><ifc:IfcComplexProperty gml:id="i52">
    <ifc:name>Layer</ifc:name>
    <ifc:usageName>layer</ifc:usageName>
    <ifc:hasProperties xlink:href="#i51"/>
  </ifc:IfcComplexProperty></gml:featureMember>
  <gml:featureMember><ifc:IfcPropertyTableValue gml:id="i53">
    <ifc:name>Curve</ifc:name>
    <ifc:definingValues><ifc:IfcValue><ifc:ifcSimpleValue><ifc:IfcSimpleValue><ifc:ifcReal>1.0</ifc:ifcReal></ifc:IfcSimpleValue></ifc:ifcSimpleValue></ifc:IfcValue></ifc:definingValues><ifc:definingValues><ifc:IfcValue><ifc:ifcSimpleValue><ifc:IfcSimpleValue><ifc:ifcReal>2.0</ifc:ifcReal></ifc:IfcSimpleValue></ifc:ifcSimpleValue></ifc:IfcValue></ifc:definingValues>
    <ifc:definedValues><ifc:IfcValue><ifc:ifcSimpleValue><ifc:IfcSimpleValue><ifc:ifcReal>3.0</ifc:ifcReal></ifc:IfcSimpleValue></ifc:ifcSimpleValue></ifc:IfcValue></ifc:definedValues><ifc:definedValues><ifc:IfcValue><ifc:ifcSimpleValue><ifc:IfcSimpleValue><ifc:ifcReal>4.0</ifc:ifcReal></ifc:IfcSimpleValue></ifc:ifcSimpleValue></ifc:IfcValue></ifc:definedValues>
  </ifc:IfcPropertyTableValue></gml:featureMember>
  <gml:featureMember><ifc:IfcPropertyBoundedValue gml:id="i54">
    <ifc:name>Setpoint</ifc:name>
    <ifc:setPointValue><ifc:IfcValue><ifc:ifcSimpleValue><ifc:IfcSimpleValue><ifc:ifcReal>21.0</ifc:ifcReal></ifc:IfcSimpleValue></ifc:ifcSimpleValue></ifc:IfcValue></ifc:setPointValue>
  </ifc:IfcPropertyBoundedValue></gml:featureMember>
  <gml:featureMember><ifc:IfcPropertySingleValue gml:id="i55">
    <ifc:name>Tested</ifc:name>
    <ifc:nominalValue><ifc:IfcValue><ifc:ifcSimpleValue><ifc:IfcSimpleValue><ifc:ifcLogical>unknown</ifc:ifcLogical></ifc:IfcSimpleValue></ifc:ifcSimpleValue></ifc:IfcValue></ifc:nominalValue>
  </ifc:IfcPropertySingleValue></gml:featureMember>
  <gml:featureMember><ifc:IfcMaterial gml:id="i56">
    <ifc:name>Oak</ifc:name>
  </ifc:IfcMaterial></gml:featureMember>
  <gml:featureMember><ifc:IfcPropertyReferenceValue gml:id="i57">
    <ifc:name>Finish</ifc:name>
    <ifc:propertyReference><ifc:IfcObjectReferenceSelect><ifc:ifcMaterialDefinition xlink:href="#i56"/></ifc:IfcObjectReferenceSelect></ifc:propertyReference>
  </ifc:IfcPropertyReferenceValue></gml:featureMember>
  <gml:featureMember><ifc:IfcPropertySet gml:id="i60">
    <ifc:globalId>0000000000000000000003</ifc:globalId>
    <ifc:name>Set</ifc:name>
    <ifc:hasProperties xlink:href="#i50"/><ifc:hasProperties xlink:href="#i52"/><ifc:hasProperties xlink:href="#i53"/><ifc:hasProperties xlink:href="#i54"/><ifc:hasProperties xlink:href="#i55"/><ifc:hasProperties xlink:href="#i57"/>
  </ifc:IfcPropertySet></gml:featureMember>
  <gml:featureMember><ifc:IfcRelDefinesByProperties gml:id="i61">
    <ifc:globalId>0000000000000000000004</ifc:globalId>
    <ifc:relatedObjects xlink:href="#i14"/>
    <ifc:relatingPropertyDefinition><ifc:IfcPropertySetDefinitionSelect><ifc:ifcPropertySetDefinition xlink:href="#i60"/></ifc:IfcPropertySetDefinitionSelect></ifc:relatingPropertyDefinition>
  </ifc:IfcRelDefinesByProperties></gml:featureMember>
  <gml:featureMember><ifc:IfcQuantityNumber gml:id="i62">
    <ifc:name>Bricks</ifc:name>
    <ifc:numberValue>412.5</ifc:numberValue>
  </ifc:IfcQuantityNumber></gml:featureMember>
  <gml:featureMember><ifc:IfcQuantityLength gml:id="i63">
    <ifc:name>Length</ifc:name>
    <ifc:lengthValue uom="m">4.0</ifc:lengthValue>
  </ifc:IfcQuantityLength></gml:featureMember>
  <gml:featureMember><ifc:IfcElementQuantity gml:id="i64">
    <ifc:globalId>0000000000000000000005</ifc:globalId>
    <ifc:name>Qto</ifc:name>
    <ifc:quantities xlink:href="#i62"/><ifc:quantities xlink:href="#i63"/>
  </ifc:IfcElementQuantity></gml:featureMember>
  <gml:featureMember><ifc:IfcRelDefinesByProperties gml:id="i65">
    <ifc:globalId>0000000000000000000006</ifc:globalId>
    <ifc:relatedObjects xlink:href="#i14"/>
    <ifc:relatingPropertyDefinition><ifc:IfcPropertySetDefinitionSelect><ifc:ifcPropertySetDefinition xlink:href="#i64"/></ifc:IfcPropertySetDefinitionSelect></ifc:relatingPropertyDefinition>
  </ifc:IfcRelDefinesByProperties></gml:featureMember>
</gml:FeatureCollection>
