using Civet.Core.Tests.Support;

namespace Civet.Core.Tests.Bundles;

/// <summary>Runs the JavaScript of what takes more than dropping types, bundled and not.</summary>
[TestClass]
public sealed class ExecutionTests : BundledProjectTest
{
    [TestMethod]
    [DataRow(false, false)]
    [DataRow(false, true)]
    [DataRow(true, false)]
    [DataRow(true, true)]
    public void EnumsNamespacesDecoratorsUsingJsxAndTypeImportsRun(bool bundle, bool minify)
    {
        Project.Settings = Project.Settings with { Minify = minify, Bundles = bundle ? [Entry("Scripts/app.civet")] : [] };
        Configure("""{ "compilerOptions": { "jsx": "react", "jsxFactory": "h", "jsxFragmentFactory": "Fragment" } }""");
        Write("Scripts/parts.civet", """
            export interface Shape
              sides: number
            export enum Color
              Red
              Green = 5
            export const enum Size
              Large = "large"
            export namespace Geometry {
              export const square: Shape = { sides: 4 }
              export namespace Solid { export const faces = 6 }
            }
            """);
        Write("Scripts/app.civet", """
            { Shape, Color, Size, Geometry } from ./parts.civet
            shape: Shape := Geometry.square
            console.log Color[5], Color.Red, Size.Large, shape.sides, Geometry.Solid.faces

            loud := (method: () => string, context: ClassMethodDecoratorContext) =>
              function (this: unknown)
                `${String context.name}:${method.call(@).toUpperCase()}`
            class Greeter
              word = "hello"
              @@loud
              greet()
                @word
            console.log new Greeter().greet()

            function work(): void
              using resource = { [Symbol.dispose]: => console.log "disposed" }
              console.log "working"
            work()

            Fragment := "fragment"
            h := (tag: string, props: object | null, ...children: string[]) => `${tag}${JSON.stringify props}(${children.join ""})`
            console.log <><p .note>{1 + 1}</p></>
            """);

        Assert.AreEqual("Green 0 large 4 6\ngreet:HELLO\nworking\ndisposed\nfragmentnull(p{\"class\":\"note\"}(2))", Run("js/app.js"));
        Assert.AreEqual(bundle ? "js/app.js" : "js/app.js js/parts.js", Served());
    }

    [TestMethod]
    [DataRow(false)]
    [DataRow(true)]
    public void ExperimentalDecoratorsFromABaseConfigRun(bool bundle)
    {
        Bundle(bundle ? ["Scripts/app.civet"] : Array.Empty<string>());
        Write("base.json", """{ "compilerOptions": { "experimentalDecorators": true } }""");
        Configure("""{ "extends": "./base.json" }""");
        Write("Scripts/app.civet", """
            note := (target: object, name: string) => console.log typeof target, name
            class Greeter
              @@note
              greet() 1
            """);

        Assert.AreEqual("object greet", Run("js/app.js"));
    }

    [TestMethod]
    public void ReactRendersBundledJsx()
    {
        NpmPackages.CopyTo(Project.Files["node_modules"], "react", "react-dom", "scheduler");
        Project.Settings = Project.Settings with { Minify = true };
        Bundle("Scripts/app.civet");
        Configure("""{ "compilerOptions": { "jsx": "react-jsx" } }""");
        Write("Scripts/app.civet", """
            "civet react"
            { renderToStaticMarkup } from react-dom/server
            Item := ({ name }: { name: string }) => <li .item>{name}
            console.log renderToStaticMarkup <ul>{["a", "b"].map (name) => <Item key={name} {name}/>}</ul>
            process.exit()
            """);

        Assert.AreEqual("""<ul><li class="item">a</li><li class="item">b</li></ul>""", Run("js/app.js"));
        Assert.DoesNotContain("react-dom-server.browser.development", Output("js/app.js"));
    }
}
