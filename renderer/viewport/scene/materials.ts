import { Constants } from '@babylonjs/core/Engines/constants';
import type { Effect } from '@babylonjs/core/Materials/effect';
import { Material } from '@babylonjs/core/Materials/material';
import { ShaderMaterial } from '@babylonjs/core/Materials/shaderMaterial';
import { RawTexture } from '@babylonjs/core/Materials/Textures/rawTexture';
import { createEffect, untrack } from 'solid-js';
import type { Look, Shading } from './look';
import { matcapPixels } from './matcaps';
import capFragment from './shaders/cap.fragment.glsl?raw';
import clipping from './shaders/clipping.glsl?raw';
import dotFragment from './shaders/dot.fragment.glsl?raw';
import flatFragment from './shaders/flat.fragment.glsl?raw';
import flatVertex from './shaders/flat.vertex.glsl?raw';
import gridFragment from './shaders/grid.fragment.glsl?raw';
import gridVertex from './shaders/grid.vertex.glsl?raw';
import groundFragment from './shaders/ground.fragment.glsl?raw';
import lens from './shaders/lens.glsl?raw';
import lighting from './shaders/lighting.glsl?raw';
import outlineVertex from './shaders/outline.vertex.glsl?raw';
import strokeFragment from './shaders/stroke.fragment.glsl?raw';
import strokeVertex from './shaders/stroke.vertex.glsl?raw';
import surfaceFragment from './shaders/surface.fragment.glsl?raw';
import surfaceVertex from './shaders/surface.vertex.glsl?raw';
import type { Stage } from './stage';

/** Sets one mesh's uniforms just before it is drawn, so that all meshes of a sort can share a material. */
export type Paint = (effect: Effect) => void;

interface Recipe {
  vertexSource: string;
  fragmentSource: string;
  attributes: string[];
  uniforms: string[];
  samplers?: string[];
  fillMode?: number;
}

const MATCAP_SIZE = 256;

const FLAT = {
  vertexSource: lens + flatVertex,
  fragmentSource: clipping + flatFragment,
  attributes: [],
  uniforms: ['sizeAndLift'],
};

const RECIPES = {
  surface: {
    vertexSource: lens + surfaceVertex,
    fragmentSource: clipping + lighting + surfaceFragment,
    attributes: ['normal', 'tint', 'curvature'],
    uniforms: ['finish', 'glow', 'hatching', 'analysis', 'rampRange', 'pull', 'ramp', 'up', 'occlusion'],
    samplers: ['matcap', 'occlusionMap'],
  },
  fill: FLAT,
  hairline: { ...FLAT, fillMode: Material.LineListDrawMode },
  dot: {
    ...FLAT,
    fragmentSource: clipping + dotFragment,
    uniforms: ['sizeAndLift', 'outline'],
    fillMode: Material.PointListDrawMode,
  },
  stroke: {
    ...FLAT,
    vertexSource: lens + strokeVertex,
    fragmentSource: clipping + strokeFragment,
    attributes: ['other'],
  },
  outline: { ...FLAT, vertexSource: lens + outlineVertex, attributes: ['normal'] },
  cap: { ...FLAT, fragmentSource: capFragment },
  ground: {
    vertexSource: gridVertex,
    fragmentSource: groundFragment,
    attributes: [],
    uniforms: [],
    samplers: ['shadowMap'],
  },
  grid: {
    vertexSource: gridVertex,
    fragmentSource: gridFragment,
    attributes: [],
    uniforms: ['cells', 'origin', 'xColor', 'yColor'],
  },
} satisfies Record<string, Recipe>;

export type MaterialName = keyof typeof RECIPES;

/** The few materials that everything is drawn with, each compiled when first needed. */
export class Materials {
  private readonly compiled = new Map<string, ShaderMaterial>();
  private readonly matcaps = new Map<Shading, RawTexture>();

  /** Call it inside a reactive root. */
  constructor(readonly stage: Stage) {
    createEffect(() => {
      const clipped = stage.isClipped();
      for (const material of this.compiled.values()) material.setDefine('CLIPPED', clipped);
    });
  }

  /** Blended over what is there; it hides nothing that is drawn later. */
  get(name: MaterialName): ShaderMaterial {
    return this.material(name, true, []);
  }

  surface(seeThrough: boolean, { mode, analysis, shading }: Look): ShaderMaterial {
    if (analysis) return this.material('surface', seeThrough, [analysis.type === 'zebra' ? 'ZEBRA' : 'RAMP']);
    if (mode === 'rendered') return this.material('surface', seeThrough, ['RENDERED']);
    if (shading === 'studio') return this.material('surface', seeThrough, []);
    return this.material('surface', seeThrough, ['MATCAP']).setTexture('matcap', this.matcap(shading));
  }

  ramp(): ShaderMaterial {
    return this.material('surface', false, ['RAMP']);
  }

  cap(): ShaderMaterial {
    return this.material('cap', false, []);
  }

  /** Draws nothing, but hides what is behind it: under a surface that is seen through, it hides that one's far side. */
  depthOnly(): ShaderMaterial {
    return Object.assign(this.material('surface', false, ['DEPTH_ONLY']), { disableColorWrite: true });
  }

  private matcap(name: Shading): RawTexture {
    const texture =
      this.matcaps.get(name) ??
      RawTexture.CreateRGBATexture(
        new Uint8Array(matcapPixels(name, MATCAP_SIZE).buffer),
        MATCAP_SIZE,
        MATCAP_SIZE,
        this.stage.scene,
        false,
      );
    this.matcaps.set(name, texture);
    return texture;
  }

  private material(name: MaterialName, blended: boolean, defines: string[]): ShaderMaterial {
    const key = [name, blended, ...defines].join();
    const material = this.compiled.get(key) ?? this.create(name, blended, defines);
    this.compiled.set(key, material);
    return material;
  }

  private create(name: MaterialName, blended: boolean, defines: string[]): ShaderMaterial {
    const { stage } = this;
    const { vertexSource, fragmentSource, attributes, uniforms, samplers = [], fillMode }: Recipe = RECIPES[name];
    const options = {
      attributes: ['position', ...attributes],
      uniforms: ['worldView', 'projection', 'lens', 'density', 'clipping', 'baseColor', ...uniforms],
      samplers: [...samplers],
      needAlphaBlending: blended,
      defines,
    };
    const material = new ShaderMaterial(name, stage.scene, { vertexSource, fragmentSource }, options, false);
    material.setDefine('CLIPPED', untrack(stage.isClipped));
    material.backFaceCulling = name === 'outline';
    material.cullBackFaces = false;
    material.sideOrientation = Material.CounterClockWiseSideOrientation;
    material.fillMode = fillMode ?? Material.TriangleFillMode;
    // Surfaces give way to the lines on them. Without lines, that would only fray their silhouettes.
    material.zOffset = name === 'surface' && !defines.includes('RENDERED') ? 1 : 0;
    // Nothing lies in front of the backdrop yet when it is drawn.
    if (name === 'grid' || name === 'ground') material.depthFunction = Constants.ALWAYS;
    material.onCompiled = () => stage.invalidate();
    material.onBindObservable.add((mesh) => {
      const effect = material.getEffect();
      const projection = stage.currentView().projection();
      const base = projection.pixelSize(0);
      effect.setFloat4('lens', projection.rect.width, projection.rect.height, base, projection.pixelSize(1) - base);
      effect.setFloat('density', stage.density());
      effect.setFloat4('clipping', ...stage.clippingIn(projection.frame, projection.eye));
      (mesh.metadata as Paint)(effect);
    });
    return material;
  }
}
