namespace Civet.Core.Tests.Compiler;

[TestClass]
public sealed class AttemptTableTests
{
    [TestMethod]
    [DataRow("first(inner(a))")]
    [DataRow("first(inner(a)) ?? ]")]
    public void AFileGetsNothingFromTheOneBeforeItOnItsThread(string before)
    {
        CivetCompiler.Compile(before);

        Assert.AreEqual("other(value(b))\n", Compiled.Result("other(value(b))").Code);
    }
}
