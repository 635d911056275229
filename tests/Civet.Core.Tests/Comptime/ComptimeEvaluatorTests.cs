using Civet.Core.Comptime;
using Civet.Core.Scripting;

namespace Civet.Core.Tests.Comptime;

[TestClass]
public sealed class ComptimeEvaluatorTests
{
    [TestMethod]
    [DataRow("[1 + 2, -0, NaN, -Infinity, 10n ** 20n, undefined, null, true]", "[3,-0,NaN,-Infinity,100000000000000000000n,undefined,null,true]")]
    [DataRow("'a\\n\"</script>\\ud800'", "\"a\\n\\\"</script>\\ud800\"")]
    [DataRow("[1, , 2, ,]", "[1,,2,,]")]
    [DataRow("({ a: 1, 'b-c': [{}], [Symbol.iterator]: 3, ['__proto__']: 4 })", """{"a":1,"b-c":[{}],["__proto__"]:4,[Symbol.iterator]:3}""")]
    [DataRow("[new Set([1]), new Map([[1, 2]]), /a\\//g, new Date(5), Symbol.for('a')]", """[new Set([1]),new Map([[1,2]]),/a\//g,new Date(5),Symbol.for("a")]""")]
    [DataRow("[new Uint8Array([1, 2]), new BigInt64Array([1n])]", "[new Uint8Array([1,2]),new BigInt64Array([1n])]")]
    [DataRow("Object.assign(Object.create(null), { a: 1 })", """Object.create(null,{"a":{"value":1,"writable":true,"enumerable":true,"configurable":true}})""")]
    [DataRow("Object.freeze({ a: 1 })", """Object.preventExtensions(Object.defineProperties({},{"a":{"value":1,"writable":false,"enumerable":true,"configurable":false}}))""")]
    [DataRow("({ b: 2, get a() { return 1 } })", """Object.defineProperties({"b":2},{"a":{"get":function a() { return 1 },"set":undefined,"enumerable":true,"configurable":true}})""")]
    [DataRow("[x => x + 1, function f(a) { return a }, class A { m() {} }]", "[x => x + 1,function f(a) { return a },class A { m() {} }]")]
    [DataRow("({ async *m() {}, 'a b'() {}, get() {}, delete() {} })", """{"m":async function *m() {},"a b":function () {},"get":function get() {},"delete":function () {}}""")]
    [DataRow("const shared = {}; [shared, shared]", "[{},{}]")]
    [DataRow("(async () => await Promise.resolve(5))()", "5")]
    [DataRow("console.log('hi'); const order = []; new Promise(done => { setTimeout(done, 1e9, order); setTimeout(() => order.push(1), 5) })", "[1]")]
    public void WritesTheValueAsCode(string script, string expected) => Assert.AreEqual(new ComptimeResult(expected), Evaluate(script));

    [TestMethod]
    [DataRow("throw new Error('boom')", "CVT3201", "Error: boom")]
    [DataRow("Promise.reject('refused')", "CVT3201", "refused")]
    [DataRow("outer + 1", "CVT3201", "outer is not defined")]
    [DataRow("new Promise(() => {})", "CVT3201", "never settles")]
    [DataRow("(function f() { return 1 + f() })()", "CVT3201", "call stack")]
    [DataRow("throw { toString() { throw 1 } }", "CVT3201", "failed")]
    [DataRow("require('fs')", "CVT3202", "'require', which needs Node. Set CivetEngine=Node")]
    [DataRow("import('node:fs')", "CVT3202", "'node:fs'")]
    [DataRow("try { process.env.HOME } catch { 'fallback' }", "CVT3202", "'process'")]
    [DataRow("typeof Buffer", "CVT3202", "'Buffer'")]
    [DataRow("const loop = []; loop.push(loop); loop", "CVT3203", "a reference loop")]
    [DataRow("new (class Point {})", "CVT3203", "an instance of Point")]
    [DataRow("Math.sin", "CVT3203", "the built-in function sin")]
    [DataRow("Symbol('mine')", "CVT3203", "Symbol(mine)")]
    [DataRow("Object.assign(() => {}, { a: 1 })", "CVT3203", "a function with properties")]
    [DataRow("({ ['a' + 'b']() {} })", "CVT3203", "a computed name")]
    public void SaysWhyThereIsNoValue(string script, string code, string reason)
    {
        var result = Evaluate(script);

        Assert.AreEqual((null, code), (result.Expression, result.ErrorCode), result.ErrorMessage);
        Assert.Contains(reason, result.ErrorMessage!);
    }

    [TestMethod]
    [DataRow("for (;;);")]
    [DataRow("(async () => { for (;;) await 0 })()")]
    [DataRow("new Promise(() => { const again = () => setTimeout(again); again() })")]
    [DataRow("/(a+)+\\1$/.test('a'.repeat(64) + 'b')")]
    public void EndlessScriptIsStopped(string script) =>
        Assert.Contains("did not finish within 0.5 seconds", Evaluate(script, new(TimeSpan.FromSeconds(0.5), int.MaxValue)).ErrorMessage!);

    [TestMethod]
    public void CancellationIsNotAnErrorInTheSource()
    {
        using var cancellation = new CancellationTokenSource(TimeSpan.FromMilliseconds(200));

        Assert.ThrowsExactly<OperationCanceledException>(() => new ComptimeEvaluator().Evaluate("for (;;);", cancellation.Token));
    }

    [TestMethod]
    public void BlocksShareNothing()
    {
        var evaluator = new ComptimeEvaluator();
        evaluator.Evaluate("globalThis.leak = 1", CancellationToken.None);

        Assert.AreEqual("\"undefined\"", evaluator.Evaluate("typeof leak", CancellationToken.None).Expression);
    }

    private static ComptimeResult Evaluate(string script, ScriptLimits? limits = null) => new ComptimeEvaluator(limits).Evaluate(script, CancellationToken.None);
}
