// Comms: https://jupyter-client.readthedocs.io/en/latest/messaging.html#custom-messages
import { randomUUID } from "node:crypto";
import type { CommOpening } from "../display/kernel.js";
import type { Publish } from "./wire.js";

interface Comm {
  target: string;
  receive(data: object): void;
  /** On behalf of the request that last used the comm. A page that asks for something knows the answer by that. */
  publish: Publish;
}

/** The channels that cells have opened to the front end. */
export class Comms {
  private readonly comms = new Map<string, Comm>();

  /** Gives the function that sends on the new comm. It does nothing once the front end has closed the comm. */
  open({ target, data, metadata }: CommOpening, receive: Comm["receive"], publish: Publish): (data: object) => void {
    const comm_id = randomUUID();
    this.comms.set(comm_id, { target, receive, publish });
    publish("comm_open", { comm_id, target_name: target, data }, metadata);
    return (data) => this.comms.get(comm_id)?.publish("comm_msg", { comm_id, data });
  }

  receive(id: string, data: object, publish: Publish): void {
    const comm = this.comms.get(id);
    if (!comm) return;
    comm.publish = publish;
    comm.receive(data ?? {});
  }

  close(id: string): void {
    this.comms.delete(id);
  }

  /** The `comms` of a `comm_info_reply`. */
  list(target?: string): object {
    const wanted = [...this.comms].filter(([, comm]) => !target || comm.target === target);
    return Object.fromEntries(wanted.map(([id, comm]) => [id, { target_name: comm.target }]));
  }
}
