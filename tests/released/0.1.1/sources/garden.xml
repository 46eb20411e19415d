<?xml version="1.0" encoding="UTF-8"?>
<ShapeChangeConfiguration xmlns="http://www.interactive-instruments.de/ShapeChange/Configuration/1.1"
    xmlns:xi="http://www.w3.org/2001/XInclude">
  <input>
    <parameter name="inputFile" value="estate.xmi"/>
    <parameter name="appSchemaNameRegex" value="Gar.*"/>
    <xi:include href="https://example.org/config/StandardAliases.xml"/>
    <stereotypeAliases>
      <StereotypeAlias wellknown="FeatureType" alias="objekt"/>
    </stereotypeAliases>
  </input>
  <targets>
    <TargetXmlSchema mode="enabled">
      <targetParameter name="defaultEncodingRule" value="garden"/>
      <rules>
        <EncodingRule name="garden" extends="iso19136_2007">
          <rule name="rule-xsd-prop-nillable"/>
        </EncodingRule>
      </rules>
      <xi:include href="config/StandardNamespaces.xml"/>
      <xi:include href="config/StandardMapEntries.xml"/>
      <xmlNamespaces>
        <XmlNamespace nsabr="a" ns="https://example.org/assets" location="https://example.org/assets/1.xsd"/>
        <XmlNamespace nsabr="dc" ns="http://purl.org/dc/terms/" location="dcterms.xsd"/>
      </xmlNamespaces>
      <xsdMapEntries>
        <XsdMapEntry type="Integer" xsdEncodingRules="garden" xmlPropertyType="int" xmlTypeType="simple"/>
        <XsdMapEntry type="Integer" xsdEncodingRules="iso19139_2007" xmlPropertyType="long" xmlTypeType="simple"/>
        <XsdPropertyMapEntry property="Tree::title" targetElement="dc:title"/>
      </xsdMapEntries>
    </TargetXmlSchema>
  </targets>
</ShapeChangeConfiguration>
