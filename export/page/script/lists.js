// Searching and grouping lists of numbers.

/**
 * The position of the last member of a sorted list that is at most `value`, or -1.
 * @param {ArrayLike<number>} sorted
 * @param {number} value
 */
export function lastAtMost(sorted, value) {
    let low = -1, high = sorted.length - 1;
    while (low < high) {
        const middle = (low + high + 1) >> 1;
        if (sorted[middle] <= value) low = middle;
        else high = middle - 1;
    }
    return low;
}

/**
 * Where each of several runs begins, and last where they end.
 * @param {ArrayLike<number>} lengths
 */
export function startsOf(lengths) {
    const starts = new Int32Array(lengths.length + 1);
    for (let i = 0; i < lengths.length; i++) starts[i + 1] = starts[i] + lengths[i];
    return starts;
}

/** The positions in a list at which each key stands. Negative keys are left out. */
export class Groups {
    /**
     * @param {Int32Array} keys
     * @param {number} keyCount
     */
    constructor(keys, keyCount) {
        const sizes = new Int32Array(keyCount);
        for (let i = 0; i < keys.length; i++) if (keys[i] >= 0) sizes[keys[i]]++;
        this.starts = startsOf(sizes);
        this.items = new Int32Array(this.starts[keyCount]);
        const next = this.starts.slice();
        for (let i = 0; i < keys.length; i++) if (keys[i] >= 0) this.items[next[keys[i]]++] = i;
    }

    /** @param {number} key */
    of(key) {
        return [...this.items.subarray(this.starts[key], this.starts[key + 1])];
    }
}
