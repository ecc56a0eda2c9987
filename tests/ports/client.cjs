// Drives the board on the given device with npm's firmata client, and prints what it learns as JSON.
const { EventEmitter } = require("node:events");
const fs = require("node:fs");
const tty = require("node:tty");
const Firmata = require("firmata-io")(undefined);

const descriptor = fs.openSync(process.argv[2], fs.constants.O_RDWR | fs.constants.O_NOCTTY);
const transport = Object.assign(new EventEmitter(), {
  write(bytes, done) {
    fs.writeSync(descriptor, bytes);
    done();
  },
});
new tty.ReadStream(descriptor).on("data", (bytes) => transport.emit("data", bytes));

const board = new Firmata(transport, { reportVersionTimeout: 1 });
board.on("ready", async () => {
  board.pinMode(13, board.MODES.OUTPUT);
  board.digitalWrite(13, 1);
  for (const [pin, duty] of [[9, 200], [20, 131]]) {
    board.pinMode(pin, board.MODES.PWM);
    board.pwmWrite(pin, duty);
  }
  board.pinMode(7, board.MODES.INPUT);
  const digital = await new Promise((resolve) => board.digitalRead(7, resolve));
  const analog = await new Promise((resolve) => board.analogRead(3, resolve));
  board.serialConfig({ portId: 1, baud: 19200 });
  const echo = new Promise((resolve) => board.serialRead(1, resolve));
  board.serialWrite(1, [...Buffer.from("hello")]);
  const serial = Buffer.from(await echo).toString();
  const shape = [board.firmware.name, board.pins.length, board.analogPins.length];
  console.log(JSON.stringify({ shape, digital, analog, serial }));
  process.exit(0);
});
