// The one program that draws everything.

/** How a feature is drawn. It is the alpha of its texel, whose colour counts where it is painted or lit. */
export const Style = { hidden: 0, plain: 1, painted: 2, ghost: 3, lit: 4, litRoom: 5 };

/** What one pass draws. */
export const Pass = { opaque: 0, edges: 1, clear: 2, pick: 3, lit: 4, litEdges: 5 };

export const STYLES_PER_ROW = 2048;

export const VERTEX = `#version 300 es
layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in float featureOfVertex;
layout(location = 3) in float featureOfInstance;
layout(location = 4) in mat4 placement;
uniform mat4 camera;
uniform vec3 light;
uniform vec4 material;
uniform vec4 section;
uniform int pass;
uniform sampler2D styles;
flat out vec4 front;
flat out vec4 back;
out float beyondSection;

float brightness(vec3 facing) {
  return 0.66 + 0.12 * facing.z + 0.26 * max(dot(facing, light), 0.0);
}

void main() {
  int feature = int(featureOfVertex + featureOfInstance);
  vec4 texel = texelFetch(styles, ivec2(feature % ${STYLES_PER_ROW}, feature / ${STYLES_PER_ROW}), 0);
  int style = int(texel.a * 255.0 + 0.5);
  bool isLit = style >= ${Style.lit};
  vec4 colour = vec4(pow(material.rgb, vec3(1.0 / 2.2)), material.a);
  if (style == ${Style.painted}) colour = vec4(texel.rgb, 1.0);
  if (style == ${Style.ghost}) colour = vec4(0.5, 0.56, 0.62, 0.045);
  if (isLit) colour = vec4(texel.rgb, style == ${Style.lit} ? 1.0 : 0.2);

  bool isDrawn = style != ${Style.hidden};
  if (pass == ${Pass.opaque}) isDrawn = isDrawn && colour.a == 1.0;
  if (pass == ${Pass.clear}) isDrawn = isDrawn && colour.a < 1.0;
  if (pass == ${Pass.pick}) isDrawn = isDrawn && style != ${Style.ghost};
  if (pass == ${Pass.lit} || pass == ${Pass.litEdges}) isDrawn = isLit;

  vec4 place = placement * vec4(position, 1.0);
  gl_Position = isDrawn ? camera * place : vec4(2.0, 2.0, 2.0, 1.0);
  // What is lit also shows where it is cut away.
  beyondSection = pass >= ${Pass.lit} ? -1.0 : dot(section, place);

  vec3 facing = normal == vec3(0.0) ? light : normalize(mat3(placement) * normal);
  front = vec4(colour.rgb * brightness(facing), colour.a);
  // Within a solid that the section has cut open, one sees the backs of its faces.
  bool isCut = section.xyz != vec3(0.0) && colour.a == 1.0;
  back = vec4(colour.rgb * (isCut ? 0.4 : brightness(-facing)), colour.a);
  if (pass == ${Pass.edges}) front = back = vec4(0.13, 0.16, 0.2, style == ${Style.ghost} ? 0.07 : 0.38);
  if (pass == ${Pass.lit}) front = back = vec4(colour.rgb, 0.3 * colour.a);
  if (pass == ${Pass.litEdges}) front = back = vec4(colour.rgb * 0.8, 0.9);
  if (pass == ${Pass.pick}) front = back = vec4(vec3(ivec3(feature + 1) >> ivec3(0, 8, 16) & 255) / 255.0, 1.0);
}`;

export const FRAGMENT = `#version 300 es
precision highp float;
flat in vec4 front;
flat in vec4 back;
in float beyondSection;
out vec4 colour;

void main() {
  if (beyondSection > 0.0) discard;
  colour = gl_FrontFacing ? front : back;
}`;
