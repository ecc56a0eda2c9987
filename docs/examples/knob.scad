// A knob for a shaft with a flat, in millimetres.

/* [Grip] */
diameter = 32; // [20:60]
height = 14; // [8:30]
// Hollows for the fingers
flutes = 9; // [5:14]

/* [Shaft] */
shaft = 6; // [4, 6, 6.35, 8]
flat = true;

/* [Hidden] */
$fn = 48;

difference() {
    cylinder(d = diameter, h = height);
    for (i = [1 : flutes])
        rotate(360 * i / flutes)
            translate([0.57 * diameter, 0, -1])
                cylinder(d = diameter / 4, h = height + 2);
    translate([0, 0, 3]) difference() {
        cylinder(d = shaft, h = height);
        if (flat)
            translate([shaft / 4, -shaft, -1])
                cube([shaft, 2 * shaft, height + 2]);
    }
}
