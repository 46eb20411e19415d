<?xml version="1.0" encoding="UTF-8"?>
<gml:FeatureCollection xmlns:gml="http://www.opengis.net/gml/3.2" xmlns:xlink="http://www.w3.org/1999/xlink" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:tenon="urn:x-tenon:gml:1" xmlns:ifc="urn:x-tenon:schema:ifc4" gml:id="model">
  <gml:metaDataProperty><gml:GenericMetaData>
    <tenon:header>FILE_DESCRIPTION(('What neither the XSD nor the tables have a form for'),'2;1');</tenon:header>
    <tenon:header>FILE_NAME('irregular.ifc','2026-01-01T00:00:00',('An author'),('A firm'),'','','');</tenon:header>
    <tenon:header>FILE_SCHEMA(('IFC4'));</tenon:header>
    <tenon:instance>#2=IFCNOVELTY(1.5,(.T.,&quot;0F&quot;,$),IFCLABEL('x'));</tenon:instance>
    <tenon:instance>#3=(IFCNAMEDUNIT(*,.LENGTHUNIT.)IFCSIUNIT($,.METRE.));</tenon:instance>
    <tenon:instance>#4=IFCCARTESIANPOINT((0.25,0.1),5);</tenon:instance>
  </gml:GenericMetaData></gml:metaDataProperty>
  <gml:featureMember><ifc:IfcWall gml:id="i1">
    <gml:metaDataProperty><gml:GenericMetaData><tenon:value of="name">'\X2\0000\X0\'</tenon:value><tenon:value of="description">7</tenon:value><tenon:value of="objectType">*</tenon:value><tenon:value of="predefinedType">.ODD.</tenon:value></gml:GenericMetaData></gml:metaDataProperty>
    <ifc:globalId>a</ifc:globalId>
    <ifc:name>�</ifc:name>
  </ifc:IfcWall></gml:featureMember>
  <gml:featureMember><ifc:IfcPostalAddress gml:id="i5">
    <ifc:addressLines>NULL</ifc:addressLines><ifc:addressLines>a&quot;b\c{,}</ifc:addressLines><ifc:addressLines></ifc:addressLines>
  </ifc:IfcPostalAddress></gml:featureMember>
</gml:FeatureCollection>
