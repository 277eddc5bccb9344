// Jupyter's wire format: https://jupyter-client.readthedocs.io/en/latest/messaging.html#the-wire-protocol
import { createHmac, randomUUID, timingSafeEqual } from "node:crypto";
import { jupyterJson } from "../display/json.js";

const DELIMITER = "<IDS|MSG>";
const SESSION = randomUUID();
export const PROTOCOL_VERSION = "5.3";

/** The fields of a message's header that we read. */
export interface Header {
  msg_id: string;
  msg_type: string;
}

/** A whole message of the Jupyter protocol. `parent` is the header of the request that it answers. */
export interface Envelope {
  /** The route back to the sender. */
  identities: Uint8Array[];
  header: Header;
  parent: Partial<Header>;
  metadata?: object;
  content: Record<string, unknown>;
}

/** Sends a message to the front end, on behalf of the request being answered. */
export type Publish = (type: string, content: object, metadata?: object) => void;

export function headerOf(type: string): Header {
  const fields = { session: SESSION, username: "smorph", date: new Date().toISOString(), version: PROTOCOL_VERSION };
  return { msg_id: randomUUID(), msg_type: type, ...fields };
}

/** A message in answer to a request: its reply, or something published on the way. */
export function answerTo(request: Envelope, type: string, content: object, metadata?: object): Envelope {
  return {
    identities: request.identities,
    header: headerOf(type),
    parent: request.header,
    metadata,
    content: { ...content },
  };
}

/** An empty key turns signing off. */
function sign(key: string, parts: (string | Buffer)[]): string {
  return key && parts.reduce((hmac, part) => hmac.update(part), createHmac("sha256", key)).digest("hex");
}

export function encode(
  key: string,
  { identities, header, parent, metadata = {}, content }: Envelope,
): (string | Uint8Array)[] {
  const parts = [header, parent, metadata, content].map((part) => jupyterJson(part));
  return [...identities, DELIMITER, sign(key, parts), ...parts];
}

/** Gives nothing for a message that is malformed, or not signed with the key. */
export function decode(key: string, frames: Buffer[]): Envelope | undefined {
  const start = frames.findIndex((frame) => frame.equals(Buffer.from(DELIMITER)));
  const [signature, ...parts] = frames.slice(start + 1, start + 6);
  try {
    if (key && !timingSafeEqual(signature, Buffer.from(sign(key, parts)))) return undefined;
    const [header, parent, metadata, content] = parts.map((part) => JSON.parse(String(part)));
    return header.msg_type && { identities: frames.slice(0, start), header, parent, metadata: metadata ?? {}, content };
  } catch {
    return undefined;
  }
}
