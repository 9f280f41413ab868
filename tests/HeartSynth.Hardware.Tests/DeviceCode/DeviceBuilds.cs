using Mono.Cecil;

namespace HeartSynth.Hardware.Tests.DeviceCode;

/// <summary>The nanoFramework builds, and the mscorlib that they were compiled against.</summary>
internal static class DeviceBuilds
{
    public static ModuleDefinition CoreLibrary { get; } = ModuleDefinition.ReadModule(PathOf("mscorlib"));

    public static string PathOf(string assembly) => Path.Combine(AppContext.BaseDirectory, "device", assembly + ".dll");

    public static ModuleDefinition Read(string assembly) =>
        ModuleDefinition.ReadModule(PathOf(assembly), new ReaderParameters { AssemblyResolver = new Resolver(), ReadSymbols = true });

    public static ModuleDefinition Read(Stream image) =>
        ModuleDefinition.ReadModule(image, new ReaderParameters { AssemblyResolver = new Resolver() });

    /// <summary>Cecil's own resolver would answer "mscorlib" with .NET's.</summary>
    private sealed class Resolver : DefaultAssemblyResolver
    {
        public override AssemblyDefinition Resolve(AssemblyNameReference name, ReaderParameters parameters) =>
            AssemblyDefinition.ReadAssembly(PathOf(name.Name), new ReaderParameters { AssemblyResolver = this, InMemory = true });
    }
}
