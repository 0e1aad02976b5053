// An app's side of each envelope, with nothing but Node's own crypto. Usage: node client.mjs <operation> <JSON>
import crypto from "node:crypto";

const OAEP = { padding: crypto.constants.RSA_PKCS1_OAEP_PADDING, oaepHash: "sha256" };
const url = (text) => Buffer.from(text, "base64url");

function openGcm(key, iv, data, associated = Buffer.alloc(0)) {
  const cipher = crypto.createDecipheriv(`aes-${key.length * 8}-gcm`, key, iv);
  cipher.setAAD(associated).setAuthTag(data.subarray(-16));
  return Buffer.concat([cipher.update(data.subarray(0, -16)), cipher.final()]).toString();
}

const operations = {
  openLabel: ({ dataKey, field }) => openGcm(url(dataKey), url(field.iv), url(field.ct)),

  sealLabel({ dataKey, text }) {
    const iv = crypto.randomBytes(12);
    const cipher = crypto.createCipheriv("aes-256-gcm", url(dataKey), iv);
    const ct = Buffer.concat([cipher.update(text), cipher.final(), cipher.getAuthTag()]);
    return { v: 1, iv: iv.toString("base64url"), ct: ct.toString("base64url") };
  },

  openSession: ({ secretKey, sealed }) =>
    openGcm(Buffer.from(secretKey, "hex"), Buffer.from(sealed.iv, "base64"), Buffer.from(sealed.data, "base64")),

  openUnderDataKey({ dataKey, cardId, data }) {
    const cipher = crypto.createDecipheriv("aes-256-cbc", Buffer.from(dataKey, "hex"), cardId.slice(0, 16));
    return cipher.update(data, "base64", "utf8") + cipher.final("utf8");
  },

  newRsaKey: () => crypto.generateKeyPairSync("rsa", { modulusLength: 2048 }).privateKey.export({ format: "jwk" }),

  openJwe({ jwk, jwe }) {
    const [header, wrapped, iv, data, tag] = jwe.split(".");
    const key = crypto.privateDecrypt({ key: crypto.createPrivateKey({ key: jwk, format: "jwk" }), ...OAEP }, url(wrapped));
    return JSON.parse(openGcm(key, url(iv), Buffer.concat([url(data), url(tag)]), Buffer.from(header)));
  },

  // RFC 7518, section 5.2.5: the first half of the key authenticates, and the second encrypts.
  sealPin({ jwk, pin }) {
    const header = Buffer.from(JSON.stringify({ alg: "RSA-OAEP-256", enc: "A256CBC-HS512", kid: jwk.kid })).toString("base64url");
    const [key, iv, bits] = [crypto.randomBytes(64), crypto.randomBytes(16), Buffer.alloc(8)];
    const cipher = crypto.createCipheriv("aes-256-cbc", key.subarray(32), iv);
    const data = Buffer.concat([cipher.update(JSON.stringify({ pin })), cipher.final()]);
    bits.writeBigUInt64BE(BigInt(header.length * 8));
    const mac = crypto.createHmac("sha512", key.subarray(0, 32)).update(header).update(iv).update(data).update(bits);
    const wrapped = crypto.publicEncrypt({ key: crypto.createPublicKey({ key: jwk, format: "jwk" }), ...OAEP }, key);
    return [header, ...[wrapped, iv, data, mac.digest().subarray(0, 32)].map((part) => part.toString("base64url"))].join(".");
  },
};

console.log(JSON.stringify(operations[process.argv[2]](JSON.parse(process.argv[3]))));
