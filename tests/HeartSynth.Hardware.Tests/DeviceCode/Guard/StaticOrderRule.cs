using Mono.Cecil;
using Mono.Cecil.Cil;

namespace HeartSynth.Hardware.Tests.DeviceCode.Guard;

/// <summary>
/// .NET runs a class's static initialiser before its first use. The interpreter runs them all at boot, assembly by assembly,
/// in the order of the method table, so one that reads another class's static field may find it empty.
/// </summary>
internal static class StaticOrderRule
{
    public static IEnumerable<Violation> Check(TypeDefinition type)
    {
        var seen = new HashSet<MethodDefinition>(type.Methods.Where(IsInitialiser));
        var pending = new Queue<MethodDefinition>(seen);
        while (pending.TryDequeue(out MethodDefinition? method))
        {
            foreach (Instruction instruction in method.Body.Instructions)
            {
                // Members of this assembly are definitions; those of the assemblies below it, which are ready, are references.
                if (instruction.Operand is MethodDefinition { HasBody: true } callee && instruction.OpCode != OpCodes.Ldftn
                    && seen.Add(callee))
                {
                    pending.Enqueue(callee);
                }
                else if (instruction.Operand is FieldDefinition { IsStatic: true, DeclaringType: var owner }
                    && owner != type && owner.Methods.Any(IsInitialiser))
                {
                    Violation found = Violation.At(Rule.StaticOrder, method, instruction);
                    yield return found with { Where = $"{found.Where}, reached from the static initialiser of {type.Name}" };
                }
            }
        }
    }

    private static bool IsInitialiser(MethodDefinition method) => method.IsConstructor && method.IsStatic;
}
