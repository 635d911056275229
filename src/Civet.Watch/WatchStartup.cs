using Civet.Watch;
using Civet.Watch.Compiling;
using Civet.Watch.Serving;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

[assembly: HostingStartup(typeof(WatchStartup))]

namespace Civet.Watch;

/// <summary>Starts the watcher with the app, and puts its middleware ahead of the app's.</summary>
internal sealed class WatchStartup : IHostingStartup, IStartupFilter
{
    public void Configure(IWebHostBuilder builder)
    {
        // A web app that this one starts would inherit the variable, and fail to find us.
        const string Variable = "ASPNETCORE_HOSTINGSTARTUPASSEMBLIES";
        var others = Environment.GetEnvironmentVariable(Variable)?.Split(';').Where(name => name != typeof(WatchStartup).Assembly.GetName().Name);
        Environment.SetEnvironmentVariable(Variable, string.Join(';', others ?? []));

        builder.ConfigureServices(services => services.AddSingleton<IStartupFilter>(this));
    }

    public Action<IApplicationBuilder> Configure(Action<IApplicationBuilder> next) => app =>
    {
        var terminal = new Terminal(Console.Out);
        var sessionFile = AppContext.GetData(WatchSession.SettingName) as string ?? "";
        if (WatchFile.Load<WatchSession>(sessionFile) is { } session)
            Start(app, session, terminal);
        else
            terminal.Report(Unreadable(sessionFile));
        next(app);
    };

    private static Diagnostic Unreadable(string file) =>
        WatchDiagnostics.CannotAttach("This file is missing, or comes from another version of Civet.Sdk. Use one version in all projects, and restart dotnet watch.", file);

    private static void Start(IApplicationBuilder app, WatchSession session, Terminal terminal)
    {
        var projects = new List<LiveProject>();
        foreach (var member in session.Members)
        {
            if (WatchFile.Load<WatchedProject>(member.File) is { } project)
                projects.Add(new(member, project, session.DotnetPath, terminal));
            else
                terminal.Report(Unreadable(member.File));
        }

        var stopping = app.ApplicationServices.GetRequiredService<IHostApplicationLifetime>().ApplicationStopping;
        var appName = app.ApplicationServices.GetRequiredService<IHostEnvironment>().ApplicationName;
        var site = new LiveSite(new(projects.SelectMany(project => project.Assets), []));
        var built = BuiltAssets.Read(Path.Combine(AppContext.BaseDirectory, appName + ".staticwebassets.endpoints.json"), site.Current.Assets.Keys);
        app.Use(new WatchMiddleware(site, built, stopping).InvokeAsync);
        WatchLoop.Start(session, projects, site, terminal, stopping);
    }
}
