<CityModel xmlns="http://www.opengis.net/citygml/2.0" xmlns:g="http://www.opengis.net/gml" xmlns:x="http://www.w3.org/1999/xlink">
<g:name>Town</g:name><g:boundedBy><g:Envelope srsName="EPSG:4326" srsDimension="3"/></g:boundedBy>
<cityObjectMember><Building g:id="a"><measuredHeight uom="m">3</measuredHeight><yearOfConstruction>1931</yearOfConstruction>
<genericAttributeSet name="s"><intAttribute name="n"><value>1</value></intAttribute></genericAttributeSet>
<stringAttribute name="GlobalId"><value>0000000000000000000001</value></stringAttribute>
<lod2Solid><g:Solid><g:exterior><g:OrientableSurface orientation="-"><g:baseSurface x:href="#p"/></g:OrientableSurface></g:exterior></g:Solid></lod2Solid>
<boundedBy><WallSurface><lod2MultiSurface><g:Polygon g:id="p"><g:exterior><g:LinearRing><g:posList>5 5 0 5 6 0 5 6 9 5.1 5 9 5 5 0</g:posList></g:LinearRing></g:exterior>
<g:interior><g:LinearRing><g:pos>5 5.2 1</g:pos><g:pos>5 5.3 2</g:pos><g:coordinates>5,5.4,1</g:coordinates></g:LinearRing></g:interior></g:Polygon></lod2MultiSurface>
<opening><Door/></opening></WallSurface></boundedBy><interiorRoom><Room g:id="r"/></interiorRoom>
<buildingSubdivision><Storey><buildingRoom x:href="#r"/></Storey></buildingSubdivision><consistsOfBuildingPart x:href="#b"/>
<address><Address><Locality><LocalityName>Delft</LocalityName><Thoroughfare><Number>1</Number></Thoroughfare></Locality></Address></address></Building></cityObjectMember>
<cityObjectMember><CityFurniture g:id="b"><lod1ImplicitRepresentation><ImplicitGeometry><transformationMatrix>1 0 0 0 0 -1 0 0 0 0 2 0 0 0 0 1</transformationMatrix>
<relativeGMLGeometry x:href="#p"/><referencePoint><g:Point><g:pos>5 5 0</g:pos></g:Point></referencePoint></ImplicitGeometry></lod1ImplicitRepresentation></CityFurniture></cityObjectMember>
</CityModel>
