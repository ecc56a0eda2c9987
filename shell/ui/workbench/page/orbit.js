// The camera. It stays at one distance from the origin while the world is moved and scaled to meet it,
// so that the numbers which reach the graphics card are near 1 for a model of any size.

const DISTANCE = 4;
/** Round the ball that holds the model, for its dimensions. */
const MARGIN = 1.16;
const TURN_PER_PIXEL = 0.008;
/** Azimuth from -y, and elevation. */
const VIEWS = {
    iso: [Math.PI / 4, Math.atan(Math.SQRT1_2)],
    front: [0, 0],
    top: [0, Math.PI / 2],
    right: [Math.PI / 2, 0],
};

export class Orbit {
    azimuth = VIEWS.iso[0];
    elevation = VIEWS.iso[1];
    target = new THREE.Vector3();
    /** Half of the view's shorter side, in the model's units. */
    reach = 10;
    /** Whether it still frames the model by itself: true until the user pans or zooms. */
    following = true;

    /** @param {string} view */
    lookFrom(view) {
        [this.azimuth, this.elevation] = VIEWS[/** @type {keyof VIEWS} */ (view)];
    }

    rotation() {
        const angles = new THREE.Euler(Math.PI / 2 - this.elevation, 0, this.azimuth, 'ZYX');
        return new THREE.Quaternion().setFromEuler(angles);
    }

    /** @param {number} dx @param {number} dy in pixels */
    turn(dx, dy) {
        this.azimuth -= dx * TURN_PER_PIXEL;
        this.elevation = Math.max(-Math.PI / 2, Math.min(Math.PI / 2, this.elevation + dy * TURN_PER_PIXEL));
    }

    /** @param {number} right @param {number} up in units of `reach` */
    pan(right, up) {
        this.target.addScaledVector(new THREE.Vector3(right, up, 0).applyQuaternion(this.rotation()), -this.reach);
        this.following = false;
    }

    /** Keeps the point under the pointer still. @param {number} factor @param {number} right @param {number} up */
    zoom(factor, right, up) {
        this.pan(right * (factor - 1), up * (factor - 1));
        this.reach *= factor;
    }

    /** @param {THREE.Sphere} bounds */
    fit(bounds) {
        this.target.copy(bounds.center);
        this.reach = MARGIN * bounds.radius || this.reach;
        this.following = true;
    }

    /** Fits only when it must, so that a slider can be seen to change a size. @param {THREE.Sphere} bounds */
    follow(bounds) {
        const spills = bounds.center.distanceTo(this.target) + bounds.radius > 1.05 * this.reach;
        if (this.following && (spills || bounds.radius < 0.5 * this.reach)) this.fit(bounds);
    }

    /**
     * Places the world, and gives a camera whose depth range just holds the bounds.
     * @param {THREE.Object3D} world
     * @param {THREE.Sphere} bounds
     * @param {number} aspect
     * @param {boolean} perspective
     */
    camera(world, bounds, aspect, perspective) {
        world.scale.setScalar(1 / this.reach);
        world.position.copy(this.target).multiplyScalar(-1 / this.reach);
        const depth = 1 + (bounds.center.distanceTo(this.target) + bounds.radius) / this.reach;
        const [wide, high] = [Math.max(aspect, 1), Math.max(1 / aspect, 1)];
        const [near, far] = [DISTANCE - depth, DISTANCE + depth];
        const degrees = THREE.Math.radToDeg(2 * Math.atan(high / DISTANCE));
        const camera = perspective
            ? new THREE.PerspectiveCamera(degrees, aspect, Math.max(near, 0.05), far)
            : new THREE.OrthographicCamera(-wide, wide, high, -high, near, far);
        camera.quaternion.copy(this.rotation());
        camera.position.set(0, 0, DISTANCE).applyQuaternion(camera.quaternion);
        camera.updateMatrixWorld();
        return camera;
    }
}
