namespace Civet.Core;

/// <summary>The dialect of one file: its <see cref="ParseOptions"/> and directives, with umbrella options spelled out.</summary>
internal sealed class Language
{
    private static readonly string[] CoffeeScriptOptions =
    [
        "autoVar", "coffeeBinaryExistential", "coffeeBooleans", "coffeeClasses", "coffeeComment", "coffeeDiv", "coffeeDo",
        "coffeeEq", "coffeeForLoops", "coffeeInterpolation", "coffeeIsnt", "coffeeJSX", "coffeeLineContinuation",
        "coffeeNot", "coffeeOf", "coffeePrototype", "coffeeRange",
    ];

    private static readonly string[] WellKnownSymbols =
    [
        "asyncIterator", "hasInstance", "isConcatSpreadable", "iterator", "match", "matchAll", "replace", "search",
        "species", "split", "toPrimitive", "toStringTag", "unscopables",
    ];

    public bool AutoConst, AutoLet, AutoVar;
    public bool CoffeeBinaryExistential, CoffeeBooleans, CoffeeClasses, CoffeeComment, CoffeeDiv, CoffeeDo, CoffeeEq,
        CoffeeForLoops, CoffeeInterpolation, CoffeeIsnt, CoffeeJsx, CoffeeLineContinuation, CoffeeNot, CoffeeOf,
        CoffeePrototype, CoffeeRange;
    public bool EsArrowFunction, EsBraceBlock, Iife, Repl, Strict, ObjectIs;
    public bool JsxCodeNested, JsxCodeSameLine, React, Solid, Client, Server;
    public bool ImplicitReturns = true, RewriteTsImports = true;
    public int TabWidth = 1;
    public string DefaultElement = "div";
    public string? RewriteCivetImports;
    public string[] Globals = [];
    public string[] Symbols = WellKnownSymbols;
    public KeyValuePair<string, string>[] Operators = [];

    public Language(ParseOptions options)
    {
        foreach (var setting in options.Settings)
            Set(setting.Key, setting.Value);
    }

    public bool DeclaresAssignedNames => AutoConst || AutoLet || AutoVar;

    public void Set(string name, object value)
    {
        var isOn = value is not (false or "");
        switch (name)
        {
            case "autoConst": AutoConst = isOn; break;
            case "autoLet": AutoLet = isOn; break;
            case "autoVar": AutoVar = isOn; break;
            case "client": Client = isOn; break;
            case "coffeeBinaryExistential": CoffeeBinaryExistential = isOn; break;
            case "coffeeBooleans": CoffeeBooleans = isOn; break;
            case "coffeeClasses": CoffeeClasses = isOn; break;
            case "coffeeComment": CoffeeComment = isOn; break;
            case "coffeeCompat": Array.ForEach(CoffeeScriptOptions, option => Set(option, isOn)); break;
            case "coffeeDiv": CoffeeDiv = isOn; break;
            case "coffeeDo": CoffeeDo = isOn; break;
            case "coffeeEq": CoffeeEq = isOn; break;
            case "coffeeForLoops": CoffeeForLoops = isOn; break;
            case "coffeeInterpolation": CoffeeInterpolation = isOn; break;
            case "coffeeIsnt": CoffeeIsnt = isOn; break;
            case "coffeeJSX": CoffeeJsx = isOn; break;
            case "coffeeLineContinuation": CoffeeLineContinuation = isOn; break;
            case "coffeeNot": CoffeeNot = isOn; break;
            case "coffeeOf": CoffeeOf = isOn; break;
            case "coffeePrototype": CoffeePrototype = isOn; break;
            case "coffeeRange": CoffeeRange = isOn; break;
            case "defaultElement": DefaultElement = value as string ?? DefaultElement; break;
            case "deno": RewriteTsImports = !isOn; break;
            case "esArrowFunction": EsArrowFunction = isOn; break;
            case "esBraceBlock": EsBraceBlock = isOn; break;
            case "esCompat": (EsArrowFunction, EsBraceBlock, ImplicitReturns) = (isOn, isOn, !isOn); break;
            case "globals": Globals = (string[])value; break;
            case "iife": Iife = isOn; break;
            case "implicitReturns": ImplicitReturns = isOn; break;
            case "jsxCode": JsxCodeNested = JsxCodeSameLine = isOn; break;
            case "jsxCodeNested": JsxCodeNested = isOn; break;
            case "jsxCodeSameLine": JsxCodeSameLine = isOn; break;
            case "objectIs": ObjectIs = isOn; break;
            case "operators": Operators = (KeyValuePair<string, string>[])value; break;
            case "react": React = isOn; break;
            case "repl": Repl = isOn; break;
            case "rewriteCivetImports": RewriteCivetImports = value as string; break;
            case "rewriteTsImports": RewriteTsImports = isOn; break;
            case "server": Server = isOn; break;
            case "solid": Solid = isOn; break;
            case "strict": Strict = isOn; break;
            case "symbols": Symbols = (string[])value; break;
            case "tab": TabWidth = Math.Max(1, (int)value); break;
        }
    }
}
