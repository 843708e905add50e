// Reads the data of the page, as pack.h describes it.

export const NONE = -1;

const PART_BYTES = 0, PART_STEPS = 2;

export class Parts {
    /** @param {Uint8Array} data */
    constructor(data) {
        /** @type {Map<string, Uint8Array>} */
        this.bytesByName = new Map();
        /** @type {Map<string, Int32Array[]>} */
        this.listsByName = new Map();
        this.data = data;
        this.at = 0;
        while (this.at < data.length) this.readPart();
    }

    readCount() {
        for (let count = 0, shift = 0; ; shift += 7) {
            const byte = this.data[this.at++];
            count |= (byte & 0x7f) << shift;
            if (!(byte & 0x80)) return count;
        }
    }

    readPart() {
        const end = this.data.indexOf(0, this.at);
        const name = decodeText(this.data.subarray(this.at, end)), kind = this.data[end + 1];
        this.at = end + 2;
        const count = this.readCount();
        if (kind === PART_BYTES) {
            this.bytesByName.set(name, this.data.slice(this.at, (this.at += count)));
            return;
        }
        const numbers = new Int32Array(count);
        for (let i = 0, last = 0; i < count; i++) {
            const coded = this.readCount();
            last = numbers[i] = ((coded >>> 1) ^ -(coded & 1)) + (kind === PART_STEPS ? last : 0) | 0;
        }
        this.listsByName.set(name, [...this.lists(name), numbers]);
    }

    /** All the parts of a name that may be repeated. @param {string} name */
    lists(name) {
        return this.listsByName.get(name) ?? [];
    }

    /** @param {string} name */
    numbers(name) {
        return this.lists(name)[0];
    }

    /** @param {string} name */
    bytes(name) {
        return this.bytesByName.get(name) ?? new Uint8Array();
    }

    /** @param {string} name */
    text(name) {
        return decodeText(this.bytes(name));
    }
}

const UTF8 = new TextDecoder();

/** @param {Uint8Array} bytes */
export function decodeText(bytes) {
    return UTF8.decode(bytes);
}

/** @param {string} base64 */
export async function unpack(base64) {
    const binary = atob(base64), packed = new Uint8Array(binary.length);
    for (let i = 0; i < binary.length; i++) packed[i] = binary.charCodeAt(i);
    const stream = new Blob([packed]).stream().pipeThrough(new DecompressionStream("deflate"));
    return new Parts(new Uint8Array(await new Response(stream).arrayBuffer()));
}
