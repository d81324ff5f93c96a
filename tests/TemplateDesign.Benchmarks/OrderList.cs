using System.Text;
using TemplateDesign.Formats;
using TemplateDesign.Formats.Orders;

namespace TemplateDesign.Benchmarks;

/// <summary>A user's own orders, in a JSON file of the form [{ "id", "order" }].</summary>
internal static class OrderList
{
    public static IEnumerable<(string Name, Order Order)> Read(string path) =>
        Fields.Parse(File.ReadAllBytes(path)).EnumerateArray().Select(one => (one.Text("id") ?? "", OrderFile.Read(
            Encoding.UTF8.GetBytes(one.GetProperty("order").GetRawText()), ".json", Formats.Orders.Settings.None).Order));
}
