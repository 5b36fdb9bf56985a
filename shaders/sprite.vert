#version 330 core

// Markers, labels and their frames: quads of a fixed size in pixels around a point.
layout(location = 0) in vec3 anchor;
layout(location = 1) in vec4 colour;
layout(location = 2) in vec3 form;  // half the width and height, and the shape
layout(location = 3) in vec2 texel; // where a label starts in the atlas

uniform mat4 toClip;
uniform vec2 paneSize;
uniform float pixelRatio;
uniform vec3 lift; // toward the eye, so that a marker is not half sunk in its faces
uniform bool behind;

flat out vec4 spriteColour;
flat out vec3 spriteForm;
flat out vec2 spriteTexel;
out vec2 place;

const float text = 7.0;

void main() {
    vec4 point = toClip * vec4(anchor, 1.0);
    vec4 lifted = toClip * vec4(anchor + lift, 1.0);
    if (point.w <= 0.0 || lifted.w <= 0.0) {
        gl_Position = vec4(2.0, 2.0, 2.0, 1.0);
        return;
    }
    vec2 centre = (point.xy / point.w + 1.0) * paneSize / 2.0;
    if (form.z == text) {
        // Text is sharp only on whole device pixels.
        centre = round((centre - form.xy) * pixelRatio) / pixelRatio + form.xy;
    }
    vec2 corner = vec2((gl_VertexID & 1) == 0 ? -1.0 : 1.0, (gl_VertexID & 2) == 0 ? -1.0 : 1.0);
    place = corner * (form.xy + (form.z == text ? 0.0 : 1.5));
    spriteColour = behind ? vec4(colour.rgb, 0.45 * colour.a) : colour;
    spriteForm = form;
    spriteTexel = texel;
    gl_Position = vec4((centre + place) * 2.0 / paneSize - 1.0, clamp(lifted.z / lifted.w, -1.0, 1.0), 1.0);
}
