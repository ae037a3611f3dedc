// Lights a mesh roughly as the runtime's `camera/light.rs` lights a picture. What hides the sky from a vertex is taken to
// hide the sun too, so only the ground has shadows.

/** What is drawn: the figure, its ground, or its shadow on that. */
export const [FIGURE, GROUND, SHADOW] = [0, 1, 2];

export const VERTEX_SHADER = `
attribute vec3 place;
attribute vec4 normal, paint;
uniform mat3 axes;
uniform vec3 middle, toSun, sun, sky, ground;
uniform vec2 centre, scale;
uniform float part, perDistance, level, radius, groundKind;
varying vec3 color;
varying vec2 aside;

vec3 lit(vec3 srgb, vec3 facing, float sheet, float open, float sunny) {
  vec3 own = pow(srgb, vec3(2.2));
  float cosine = dot(facing, toSun), seen = 0.06 + 0.94 * open;
  float direct = sunny * (max(cosine, 0.0) * (0.55 + 0.45 * open) + 0.45 * sheet * max(-cosine, 0.0));
  float dome = 0.625 + 0.375 * facing.y * (1.0 - 0.4 * sheet);
  vec3 kept = seen / (1.0 - (0.05 + 0.55 * own) * (1.0 - seen));
  vec3 light = own * (kept * (sky * dome + sun * 0.05 * (1.0 + cosine)) + sun * direct);
  float most = max(light.r, max(light.g, light.b)), excess = most - 0.72;
  if (excess > 0.0) light *= (0.72 + 0.28 * excess / (excess + 0.28)) / most;
  return pow(light, vec3(1.0 / 2.2));
}

void main() {
  vec3 at = place;
  if (part == ${FIGURE}.0) {
    vec3 eye = axes[2] - (at - middle) * perDistance;
    vec3 facing = normal.w > 0.5 && dot(normal.xyz, eye) < 0.0 ? -normal.xyz : normal.xyz;
    color = lit(paint.rgb, facing, normal.w, paint.a, smoothstep(0.1, 0.85, paint.a));
  } else {
    bool isShadow = part == ${SHADOW}.0;
    at = isShadow ? at - toSun * (max(at.y - level, 0.0) / toSun.y) : middle + 3.0 * radius * at;
    at.y = level;
    vec3 up = vec3(0, 1, 0), own = groundKind > 1.5 ? ground : vec3(0.75);
    color = lit(own, up, 0.0, isShadow ? 0.9 : 1.0, isShadow ? 0.0 : 1.0);
    if (groundKind < 1.5) color *= ground / lit(own, up, 0.0, 1.0, 1.0);
  }
  aside = part == ${FIGURE}.0 ? vec2(0) : (at - middle).xz / radius;
  vec3 seen = (at - middle) * axes;
  float w = 1.0 - seen.z * perDistance;
  // The ground and the shadow are behind all else.
  float depth = part == ${FIGURE}.0 ? -0.9 * w * seen.z / (abs(seen.z) + 2.0) : 0.99 * w;
  gl_Position = vec4((seen.xy - centre * w) * scale, depth, w);
}`;

export const FRAGMENT_SHADER = `
precision mediump float;
uniform vec3 page;
varying vec3 color;
varying vec2 aside;

void main() {
  gl_FragColor = vec4(mix(color, page, smoothstep(1.4, 3.0, length(aside))), 1);
}`;
