import { generateKeyPairSync, sign, X509Certificate } from "node:crypto";

const hex = (text) => Buffer.from(text, "hex");

function der(tag, ...parts) {
  const body = Buffer.concat(parts);
  const n = body.length;
  return Buffer.concat([Buffer.from([tag, ...(n < 128 ? [n] : n < 256 ? [0x81, n] : [0x82, n >> 8, n & 255])]), body]);
}

/** A fresh self-signed certificate for 127.0.0.1 and localhost, so that no key is kept and no openssl is needed. */
export function loopbackCertificate() {
  const { publicKey, privateKey } = generateKeyPairSync("ec", { namedCurve: "P-256" });
  const sequence = (...parts) => der(0x30, ...parts);
  const ecdsaWithSha256 = sequence(der(6, hex("2a8648ce3d040302")));
  const name = sequence(der(0x31, sequence(der(6, hex("550403")), der(12, Buffer.from("localhost")))));
  const validity = sequence(der(0x17, Buffer.from("200101000000Z")), der(0x18, Buffer.from("99991231235959Z")));
  const hosts = sequence(der(0x82, Buffer.from("localhost")), der(0x87, hex("7f000001")));
  const extensions = der(0xa3, sequence(sequence(der(6, hex("551d11")), der(4, hosts))));
  const [version, serial] = [der(0xa0, der(2, hex("02"))), der(2, hex("01"))];
  const key = publicKey.export({ type: "spki", format: "der" });
  const body = sequence(version, serial, ecdsaWithSha256, name, validity, name, key, extensions);
  const whole = sequence(body, ecdsaWithSha256, der(3, hex("00"), sign("sha256", body, privateKey)));
  return { cert: new X509Certificate(whole).toString(), key: privateKey.export({ type: "pkcs8", format: "pem" }) };
}
