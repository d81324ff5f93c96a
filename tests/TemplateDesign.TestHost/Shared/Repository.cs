namespace TemplateDesign.TestHost;

/// <summary>Finds files in the checkout that this assembly was built in.</summary>
internal static class Repository
{
    private static readonly string Root = FindRoot();

    public static string PathTo(string relativePath) => Path.GetFullPath(relativePath, Root);

    private static string FindRoot()
    {
        for (var folder = new DirectoryInfo(AppContext.BaseDirectory); folder is not null; folder = folder.Parent)
        {
            if (File.Exists(Path.Combine(folder.FullName, "TemplateDesign.sln")))
            {
                return folder.FullName;
            }
        }

        throw new InvalidOperationException($"{AppContext.BaseDirectory} is not inside a checkout of TemplateDesign.");
    }
}
