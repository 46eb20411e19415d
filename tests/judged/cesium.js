// Shows a tileset in CesiumJS, for a test to look at.

window.show = async (address, heading, pitch, range) => {
  const off = { baseLayer: false, globe: false, skyBox: false, skyAtmosphere: false, useDefaultRenderLoop: false };
  const { scene, camera } = (window.widget = new Cesium.CesiumWidget(document.body, off));
  const tileset = (window.tileset = scene.primitives.add(await Cesium.Cesium3DTileset.fromUrl(address)));
  tileset.tileFailed.addEventListener(({ message }) => reportError(new Error(message)));
  camera.viewBoundingSphere(tileset.boundingSphere, new Cesium.HeadingPitchRange(heading, pitch, range));
  await window.settle();
  const { longitude, latitude, height } = Cesium.Cartographic.fromCartesian(tileset.boundingSphere.center);
  return [Cesium.Math.toDegrees(longitude), Cesium.Math.toDegrees(latitude), height];
};

window.settle = async () => {
  for (let calmFrames = 0; calmFrames < 3; calmFrames = window.tileset.tilesLoaded ? calmFrames + 1 : 0) {
    window.widget.resize();
    window.widget.render();
    await new Promise(requestAnimationFrame);
  }
};

// The properties of what is drawn at each point of a grid, with the point's height above the ellipsoid.
window.pickGrid = (steps) => {
  const { scene, canvas } = window.widget;
  const found = [];
  for (let index = 0; index < steps * steps; index++) {
    const [across, down] = [index % steps, Math.floor(index / steps)].map((step) => 0.2 + (0.6 * step) / (steps - 1));
    const point = new Cesium.Cartesian2(across * canvas.clientWidth, down * canvas.clientHeight);
    const feature = scene.pick(point, 1, 1);
    const position = feature && scene.pickPosition(point);
    if (!position) continue;
    const properties = feature.getPropertyIds().map((name) => [name, feature.getProperty(name)]);
    found.push({ ...Object.fromEntries(properties), height: Cesium.Cartographic.fromCartesian(position).height });
  }
  return found;
};
