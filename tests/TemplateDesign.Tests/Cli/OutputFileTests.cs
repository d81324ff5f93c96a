using TemplateDesign.Cli;

namespace TemplateDesign.Tests.Cli;

public class OutputFileTests
{
    [Fact]
    public void Without_a_result_a_new_file_is_removed_and_an_old_one_is_kept()
    {
        var folder = Directory.CreateTempSubdirectory();
        string old = Path.Combine(folder.FullName, "old");
        File.WriteAllText(old, "an earlier plan");

        new OutputFile(old, "-").Dispose();
        new OutputFile(Path.Combine(folder.FullName, "new"), "-").Dispose();

        Assert.Equal("an earlier plan", File.ReadAllText(Assert.Single(folder.GetFiles()).FullName));
        folder.Delete(recursive: true);
    }
}
