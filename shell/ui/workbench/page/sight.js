// Where the model's points fall on the screen, for what is drawn flat under and over it.

/** @typedef {[x: number, y: number]} Pixel */

/** @param {number} axis */
export function unit(axis, length = 1) {
    return new THREE.Vector3().setComponent(axis, length);
}

export class Sight {
    /**
     * @param {THREE.Camera} camera
     * @param {THREE.Object3D} world as the orbit has placed it
     * @param {number} width
     * @param {number} height
     */
    constructor(camera, world, width, height) {
        this.camera = camera;
        this.width = width;
        this.height = height;
        this.toEye = camera.matrixWorldInverse.clone().multiply(world.matrixWorld);
        this.toScreen = camera.projectionMatrix.clone().multiply(this.toEye);
        /** Of unit length, from the model towards the eye. */
        this.facing = unit(2).applyQuaternion(camera.quaternion);
        this.target = world.position.clone().divideScalar(-world.scale.x);
        this.pixelsPerUnit = (Math.min(width, height) / 2) * world.scale.x;
    }

    /** A point behind the eye gives NaN, which a canvas passes over. @param {THREE.Vector3} point @returns {Pixel} */
    at({ x, y, z }) {
        const clip = new THREE.Vector4(x, y, z, 1).applyMatrix4(this.toScreen);
        const w = clip.w > 0 ? clip.w : NaN;
        return [((1 + clip.x / w) * this.width) / 2, ((1 - clip.y / w) * this.height) / 2];
    }

    /** The pixels that a step from a point covers. @param {THREE.Vector3} point @param {THREE.Vector3} step */
    stride(point, step) {
        const [[x, y], [toX, toY]] = [this.at(point), this.at(point.clone().add(step))];
        return new THREE.Vector2(toX - x, toY - y);
    }

    /** Adds a line through the points to the pen's path. @param {CanvasPath} pen @param {THREE.Vector3[]} points */
    trace(pen, points) {
        const pixels = points.map((point) => this.at(point));
        if (pixels.some(([x]) => Number.isNaN(x))) return;
        pixels.forEach(([x, y], index) => (index ? pen.lineTo(x, y) : pen.moveTo(x, y)));
    }
}
