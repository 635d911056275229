using Civet.Core.Syntax;

namespace Civet.Core.Lowering;

/// <summary>Which use of a helper decides its place at the top of the file. Within a phase, the first in the source does.</summary>
internal enum HelperPhase { Syntax, Types, Conditions, AssignedLoops, Matches, Loops, Functions }

/// <summary>The run-time functions and types that the output needs. Their text is part of what the reference's output means.</summary>
internal sealed class Helpers
{
    private readonly Dictionary<string, Temp> _used = [];
    private readonly Dictionary<string, long> _orders = [];

    public bool IsEmpty => _used.Count == 0;

    public Temp Use(string name, int position, HelperPhase phase = HelperPhase.Syntax)
    {
        if (Requirement(name) is { } requirement)
            Use(requirement, position, phase);

        Reserve(name, position, phase);
        return _used.TryGetValue(name, out var known) ? known : _used[name] = new Temp(name);
    }

    /// <summary>Gives a helper its place in case it is used, for code that looks as if it needed one.</summary>
    public void Reserve(string name, int position, HelperPhase phase = HelperPhase.Syntax) =>
        _orders[name] = Math.Min(((long)phase << 32) + position, _orders.TryGetValue(name, out var known) ? known : long.MaxValue);

    public List<Node> Definitions(bool isJs)
    {
        List<Node> definitions = [];
        foreach (var helper in _used.OrderBy(helper => _orders[helper.Key]))
        {
            if (Definition(helper.Key, isJs) is { } text)
                definitions.Add(new Verbatim(text, helper.Value, Requirement(helper.Key) is { } other ? _used[other] : helper.Value));
        }

        return definitions;
    }

    private static string? Requirement(string name) => name switch
    {
        "xor" or "xnor" => "Falsy",
        "rslice" => "RSliceable",
        "IntrinsicElements" => "JSX",
        _ => null,
    };

    /// <summary>The text of a helper, in which what stands between « and » is for TypeScript only.</summary>
    private static string? Definition(string name, bool isJs)
    {
        var parts = Text(name).Split('«', '»');
        var text = string.Concat(isJs ? parts.Where((_, index) => index % 2 == 0) : parts);
        return text.Length > 0 ? text : null;
    }

    private static string Text(string name) => name switch
    {
        "AutoPromise" => "«type {0}<T> = Promise<Awaited<T>>;»",
        "Falsy" => "«type {0} = false | 0 | '' | 0n | null | undefined;»",
        "JSX" => "«import type { JSX as {0} } from 'solid-js';»",
        "IntrinsicElements" => "«type {0}<K extends keyof {1}.IntrinsicElements> = {1}.IntrinsicElements[K] extends {1}.DOMAttributes<infer T> ? T : unknown;»",
        "RSliceable" => "«type {0}<R> = string | {length: number; slice(start: number, end: number): {reverse(): R}};»",
        "concatAssign" => "var {0}«: <B, A extends {push: (this: A, b: B) => void} | (B extends unknown[] ? {push: (this: A, ...b: B) => void} : never)>(lhs: A, rhs: B) => A»"
            + " = (lhs, rhs) => (((rhs« as any»)?.[Symbol.isConcatSpreadable] ?? Array.isArray(rhs)) ? (lhs« as any»).push.apply(lhs, rhs« as any») : (lhs« as any»).push(rhs), lhs);",
        "div" => "var {0}«: (a: number, b: number) => number» = (a, b) => Math.floor(a / b);",
        "modulo" => "var {0} = «(»(a«: number», b«: number») => (a % b + b) % b«) as ((a: number, b: number) => number) & ((a: bigint, b: bigint) => bigint)»;",
        "hasProp" => "var {0}«: <T>(object: T, prop: PropertyKey) => boolean» = ({}.constructor« as any»).hasOwn;",
        "indexOf" => "var {0}«: <T>(this: T[], searchElement: T) => number» = [].indexOf« as any»;",
        "is" => "var {0}«: { <B, A extends B> (a: A, b: B): b is A, <A, B> (a: A, b: B): a is A & B }» = Object.is« as any»;",
        "len" => "function {0}«<T extends readonly unknown[], N extends number>»(arr«: T», length«: N»)«: arr is T & { length: N }» { return arr.length === length }",
        "xor" => "var {0}«: <A, B>(a: A, b: B) => A extends {1} ? B : B extends {1} ? A : (false | (A & {1} extends never ? never : B) | (B & {1} extends never ? never : A))»"
            + " = (a, b) => (a ? !b && a : b)« as any»;",
        "xnor" => "var {0}«: <A, B>(a: A, b: B) => A & {1} extends never ? B : (true | (B extends {1} ? never : A) | (A extends {1} ? never : B))»"
            + " = (a, b) => (a ? b : !b || a)« as any»;",
        "range" => Filler("number", "end", "end - start", "i + start"),
        "revRange" => Filler("number", "end", "start - end", "start - i"),
        "bigintRange" => Filler("bigint", "end", "Number(end - start)", "BigInt(i) + start"),
        "bigintRevRange" => Filler("bigint", "end", "Number(start - end)", "start - BigInt(i)"),
        "stringRange" => Filler("number", "length", null, "String.fromCharCode(start + i)"),
        "revStringRange" => Filler("number", "length", null, "String.fromCharCode(start - i)"),
        "rslice" => """
            var {0}«: <R, T extends string | {1}<R>>(a: T, start?: number, end?: number) => T extends string ? string : T extends {1}<infer R> ? R : never» = (a, start = -1, end = -1) => {
              const l = a.length;
              if (start < 0) start += l;
              if (++end < 0) end += l;
              if (typeof a === 'string') {
                let r = "";
                if (start > l - 1) start = l - 1;
                if (end < 0) end = 0;
                for (let i = start; i >= end; --i) r += a[i];
                return r« as any»;
              } else {
                return a.slice(end, start + 1).reverse();
              }
            };
            """,
        _ => throw new ArgumentOutOfRangeException(nameof(name), name, "No such helper."),
    };

    private static string Filler(string type, string limit, string? length, string item) =>
        $"var {{0}}«: (start: {type}, {limit}: {type}) => {(length is null ? "string" : type)}[]» = (start, {limit}) => {{\n"
        + (length is null ? "" : $"  const length = {length};\n")
        + $"  if (length <= 0) return [];\n  const arr = Array(length);\n  for (let i = 0; i < length; ++i) {{\n    arr[i] = {item};\n  }}\n  return arr;\n}};";
}
