using Mono.Cecil;

namespace HeartSynth.Hardware.Tests.DeviceCode.Guard;

internal static class DeviceGuard
{
    /// <param name="module">A build against nanoFramework's mscorlib.</param>
    /// <param name="references">The assemblies that it may use besides that one.</param>
    public static Violation[] Check(ModuleDefinition module, params string[] references)
    {
        Violation[] foreign =
        [
            .. module.AssemblyReferences
                .Where(name => name.FullName != DeviceBuilds.CoreLibrary.Assembly.FullName && !references.Contains(name.Name))
                .Select(name => new Violation(Rule.ForeignReference, name.FullName)),
        ];
        if (foreign.Length > 0)
        {
            // The other rules resolve types, which needs every reference at hand.
            return foreign;
        }

        return
        [
            .. module.GetTypes().Where(type => !IsStringSwitchHelper(type)).SelectMany(Check).Concat(SizeRules.Check(module)).Distinct(),
        ];
    }

    private static IEnumerable<Violation> Check(TypeDefinition type) =>
        TypeRules.Check(type)
            .Concat(StaticOrderRule.Check(type))
            .Concat(type.Methods.Where(method => method.HasBody).SelectMany(InstructionRules.Check));

    /// <summary>The compiler's own class. Its uint hash is only ever compared, which the interpreter does correctly.</summary>
    private static bool IsStringSwitchHelper(TypeDefinition type) => type.Name == "<PrivateImplementationDetails>";
}
