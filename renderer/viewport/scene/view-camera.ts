import { Camera } from '@babylonjs/core/Cameras/camera';
import { Matrix, Vector3 } from '@babylonjs/core/Maths/math.vector';
import { Viewport } from '@babylonjs/core/Maths/math.viewport';
import type { Scene } from '@babylonjs/core/scene';
import { boxCorners, isEmptyBox, type Box } from '@batten/core/math/box';
import { dot } from '@batten/core/math/vec3';
import { eyeDistance } from '../camera/camera';
import type { Size } from '../camera/projection';
import type { View } from '../camera/views';

/** Room for the grid and for control nets beyond the meshes, in eye distances. */
const DEPTH_MARGIN = 8;

/** A Babylon.js camera that takes its matrices from a view. */
export class ViewCamera extends Camera {
  private readonly viewMatrix = Matrix.Identity();

  constructor(
    public view: View,
    scene: Scene,
  ) {
    super('view', Vector3.Zero(), scene);
  }

  follow(canvas: Size, sceneBox: Box): void {
    const projection = this.view.projection();
    const { camera, rect, eye, frame } = projection;
    const { xAxis: x, yAxis: y, normal: z } = frame;
    const bottom = canvas.height - rect.top - rect.height;
    this.viewport = new Viewport(
      rect.left / canvas.width,
      bottom / canvas.height,
      rect.width / canvas.width,
      rect.height / canvas.height,
    );
    this.position.set(...eye);
    const rows = [0, 1, 2].flatMap((i) => [x[i], y[i], z[i], 0]);
    Matrix.FromArrayToRef([...rows, -dot(x, eye), -dot(y, eye), -dot(z, eye), 1], 0, this.viewMatrix);
    this.getViewMatrix(true);

    const depths = [
      eyeDistance(camera),
      ...(isEmptyBox(sceneBox) ? [] : boxCorners(sceneBox).map((corner) => projection.project(corner).depth)),
    ];
    const margin = DEPTH_MARGIN * eyeDistance(camera);
    const far = Math.max(...depths) + margin;
    const near = camera.perspective ? projection.nearest : Math.min(...depths) - margin;
    const [scaleX, scaleY] = [rect.width, rect.height].map((pixels) => 2 / (pixels * projection.pixelSize(1)));
    const depthRows = camera.perspective
      ? [0, 0, (far + near) / (near - far), -1, 0, 0, (2 * far * near) / (near - far), 0]
      : [0, 0, 2 / (near - far), 0, 0, 0, (far + near) / (near - far), 1];
    this.freezeProjectionMatrix(Matrix.FromArray([scaleX, 0, 0, 0, 0, scaleY, 0, 0, ...depthRows]));
  }

  override _getViewMatrix(): Matrix {
    return this.viewMatrix ?? Matrix.Identity();
  }
}
