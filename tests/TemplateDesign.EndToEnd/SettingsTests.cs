using Microsoft.Extensions.Configuration;
using TemplateDesign.Functions;
using TemplateDesign.Functions.Storage;

namespace TemplateDesign.EndToEnd;

public sealed class SettingsTests
{
    [Theory]
    [InlineData("Width", "0")]
    [InlineData("Width", "wide")]
    [InlineData("SliceMilliseconds", "60001")]
    [InlineData("Widht", "4")]
    public void A_bad_setting_is_refused_by_name(string name, string value)
    {
        var configuration = new ConfigurationBuilder().AddInMemoryCollection([new($"TemplateDesign:{name}", value)]).Build();

        Assert.Contains(name, Assert.Throws<InvalidOperationException>(() => ServiceSettings.From(configuration)).ToString());
    }

    [Fact]
    public void The_sample_settings_poll_a_local_Azurite_with_no_identity()
    {
        var values = new ConfigurationBuilder()
            .AddJsonFile(Repository.PathTo("local.settings.sample.json")).Build().GetSection("Values").GetChildren();
        var configuration = new ConfigurationBuilder()
            .AddInMemoryCollection(values.Select(value => KeyValuePair.Create(value.Key.Replace("__", ":"), value.Value)))
            .Build();

        using var containers = Containers.Connect(configuration);

        Assert.True(ServiceSettings.From(configuration).PollOrders);
        Assert.True(containers.Orders.Uri.IsLoopback);
        Assert.Null(AppIdentity.From(configuration));
    }
}
