/**
 * Splits text roughly where a person would see words, operators and white space. Joined, the pieces are the text.
 * @param {string} text
 * @returns {string[]}
 */
export const tokenize = text => text.match(/\r?\n[ \t]*|[ \t]+|[\p{L}\p{N}_$]+|\/\*.*?\*\/|[-+*=<>|&?:.%^!]+|[^]/gu) ?? []

/** @param {string} line */
export const indentOf = line => line.slice(0, line.length - line.trimStart().length)
