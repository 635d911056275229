var builder = WebApplication.CreateBuilder(args);
builder.Services.AddRazorPages();

var app = builder.Build();
app.MapStaticAssets();
app.MapRazorPages().WithStaticAssets();

Drink[] menu =
[
    new("espresso", "Espresso", "Short, dark and sweet", "coffee", 250),
    new("flat-white", "Flat white", "Two shots under silky milk", "coffee", 380),
    new("cold-brew", "Cold brew", "Steeped for eighteen hours", "coffee", 420),
    new("sencha", "Sencha", "Grassy, steamed green tea", "tea", 320),
    new("chai", "Masala chai", "Black tea, ginger, cardamom", "tea", 360),
    new("rooibos", "Rooibos", "Red bush, with no caffeine", "tea", 300),
];
var lastOrder = 0;

app.MapGet("/api/menu", () => menu);
app.MapPost("/api/orders", (OrderLine[] lines) =>
{
    if (lines.Length == 0 || lines.Any(line => line.Quantity is < 1 or > 9 || menu.All(drink => drink.Id != line.Id)))
        return Results.BadRequest(new { Error = "Order from one to nine of each drink on the menu." });
    return Results.Ok(new { Number = Interlocked.Increment(ref lastOrder), Minutes = 1 + lines.Sum(line => line.Quantity) });
});

app.Run();

record Drink(string Id, string Name, string Note, string Kind, int Cents);

record OrderLine(string Id, int Quantity);
