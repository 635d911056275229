var builder = WebApplication.CreateBuilder(args);
builder.Services.AddRazorPages();

var app = builder.Build();
app.MapStaticAssets();
app.MapRazorPages().WithStaticAssets();

app.MapGet("/api/greeting", (string name) => new Greeting($"Hello, {name}!", DateTimeOffset.Now));

app.Run();

record Greeting(string Text, DateTimeOffset Time);
