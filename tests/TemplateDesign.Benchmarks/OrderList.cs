using System.Text;
using System.Text.Json;
using TemplateDesign.Formats;

namespace TemplateDesign.Benchmarks;

/// <summary>A user's own orders, in a JSON file of the form [{ "id", "order" }].</summary>
internal static class OrderList
{
    public static IEnumerable<(string Name, Order Order)> Read(string path) =>
        from one in JsonElement.Parse(File.ReadAllBytes(path)).EnumerateArray()
        let order = Encoding.UTF8.GetBytes(one.GetProperty("order").GetRawText())
        select ($"{one.GetProperty("id")}", OrderFile.Read(order, ".json", Formats.Orders.Settings.None).Order);
}
