using System.Globalization;
using System.Text.RegularExpressions;
using Jint;
using Jint.Native;
using Jint.Runtime;
using Jint.Runtime.Interop;
using Jint.Runtime.Modules;

namespace Civet.Core.Scripting;

/// <summary>
/// Runs one user script in Jint, with no files, network or .NET, and with limits on time, memory and stack.
/// No other class mentions Jint, so it loads only when there is a script to run.
/// </summary>
internal sealed class ScriptSandbox : IModuleLoader, IDisposable
{
    private const string ScriptName = "script";
    private const int MaxDepth = 500;

    private readonly Engine _engine;
    private string? _nodeFeature;

    private ScriptSandbox(ScriptLimits limits, CancellationToken stop) => _engine = new Engine(options =>
    {
        options.LimitMemory(limits.Megabytes * 1024L * 1024).CancellationToken(stop).RetainFunctionSourceText().EnableModules(this);
        options.Constraints.StackOverflowGuard = true;
        options.Constraints.RegexTimeout = limits.Time;
        options.AgentCanSuspend = false;
    });

    /// <summary>Runs a script and gives its awaited completion value to <paramref name="serializer"/>, a JavaScript function.</summary>
    public static ScriptOutcome RunScript(string script, string serializer, ScriptLimits limits, CancellationToken cancellationToken) =>
        Run(engine =>
        {
            CheckDepth(new Acornima.Parser().ParseScript(script));
            return engine.Evaluate(script, ScriptName);
        }, serializer, limits, cancellationToken);

    /// <summary>Runs an ES module and gives its awaited default export to <paramref name="serializer"/>, a JavaScript function.</summary>
    public static ScriptOutcome RunModule(string module, string serializer, ScriptLimits limits, CancellationToken cancellationToken) =>
        Run(engine =>
        {
            CheckDepth(new Acornima.Parser().ParseModule(module));
            engine.Modules.Add(ScriptName, module);
            return engine.Evaluate($"import('{ScriptName}').then(module => module.default)");
        }, serializer, limits, cancellationToken);

    public void Dispose() => _engine.Dispose();

    ResolvedSpecifier IModuleLoader.Resolve(string? referencingModuleLocation, ModuleRequest moduleRequest) =>
        new(moduleRequest, moduleRequest.Specifier, null, SpecifierType.Bare);

    Module IModuleLoader.LoadModule(Engine engine, ResolvedSpecifier resolved)
    {
        _nodeFeature ??= resolved.Key;
        throw new JavaScriptException(engine.Intrinsics.TypeError, $"Cannot import {resolved.Key}");
    }

    private static ScriptOutcome Run(Func<Engine, JsValue> start, string serializer, ScriptLimits limits, CancellationToken cancellationToken)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        using var sandbox = new ScriptSandbox(limits, stop.Token);
        ScriptOutcome outcome;
        try
        {
            stop.CancelAfter(limits.Time);
            outcome = sandbox.Complete(start, serializer);
        }
        catch (Exception exception)
        {
            // The engine has many exception types of its own, and no script may take the build down with one.
            cancellationToken.ThrowIfCancellationRequested();
            outcome = stop.IsCancellationRequested || exception is TimeoutException
                ? new ScriptOutcome.Failed($"it did not finish within {limits.Time.TotalSeconds:0.#} seconds.")
                : Describe(exception, limits);
        }
        // Even if the script caught the error, its value is not the one that Node would give.
        return sandbox._nodeFeature is { } feature ? new ScriptOutcome.NeedsNode(feature) : outcome;
    }

    // Jint guards calls, but a long enough chain of operators overflows the stack, which would end the host.
    private static void CheckDepth(Acornima.Ast.Node root)
    {
        List<Acornima.Ast.Node> level = [root];
        for (var depth = 0; level.Count > 0; depth++)
            level = depth < MaxDepth ? [.. level.SelectMany(node => node.ChildNodes)] : throw new InsufficientExecutionStackException();
    }

    private static ScriptOutcome.Failed Describe(Exception exception, ScriptLimits limits) => exception switch
    {
        MemoryLimitExceededException or OutOfMemoryException => new($"it allocated more than {limits.Megabytes} MB."),
        JavaScriptException thrown => Thrown(thrown.Error),
        InsufficientExecutionStackException => new($"its code is nested too deeply."),
        Acornima.ParseErrorException syntax => new($"SyntaxError: {syntax.Description}", syntax.LineNumber, syntax.Column + 1),
        _ => new(exception.Message),
    };

    private static ScriptOutcome.Failed Thrown(JsValue error)
    {
        try
        {
            var frame = Regex.Match(error.IsObject() ? error.Get("stack").ToString() : "", ScriptName + ":([0-9]{1,9}):([0-9]{1,9})");
            int Number(int group) => frame.Success ? int.Parse(frame.Groups[group].Value, CultureInfo.InvariantCulture) : 0;
            return new(error.ToString(), Number(1), Number(2));
        }
        catch (JintException)
        {
            return new("it threw a value that cannot be printed.");
        }
    }

    private ScriptOutcome Complete(Func<Engine, JsValue> start, string serializer)
    {
        var report = Callback(name => _nodeFeature ??= name.ToString());
        var fireNextTimer = _engine.Invoke(_engine.Evaluate(EmbeddedScript.Read("sandbox-globals.js")), report);
        var serialize = _engine.Evaluate(serializer);
        var whenSettled = _engine.Evaluate("(value, fulfilled, rejected) => { Promise.resolve(value).then(fulfilled, rejected) }");

        JsValue? value = null, error = null;
        _engine.Invoke(whenSettled, start(_engine), Callback(result => value = result), Callback(reason => error = reason));
        do
            _engine.Advanced.ProcessTasks();
        while (value is null && error is null && _engine.Invoke(fireNextTimer).AsBoolean());

        if (value is null)
            return error is null ? new ScriptOutcome.Failed("it awaits a promise that never settles.") : Thrown(error);
        try
        {
            return new ScriptOutcome.Completed(_engine.Invoke(serialize, value).AsString());
        }
        catch (JavaScriptException exception)
        {
            return new ScriptOutcome.NotSerializable(exception.Message);
        }
    }

    private ClrFunction Callback(Action<JsValue> action) => new(_engine, "", (_, arguments) =>
    {
        action(arguments.At(0));
        return JsValue.Undefined;
    });
}
