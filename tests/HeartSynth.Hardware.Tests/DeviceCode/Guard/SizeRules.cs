using System.Text;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace HeartSynth.Hardware.Tests.DeviceCode.Guard;

/// <summary>Estimates the three tables of a device assembly that must each stay under 64 KB.</summary>
internal static class SizeRules
{
    private const int TableLimitBytes = ushort.MaxValue;
    private const int HandlerBytes = 12;

    /// <summary>Constant arrays share their table with the signatures, and this one overflows without an error.</summary>
    private const int SignatureAllowanceBytes = 6000;

    public static IEnumerable<Violation> Check(ModuleDefinition module)
    {
        TypeDefinition[] types = [.. module.GetTypes()];
        FieldDefinition[] fields = [.. types.SelectMany(type => type.Fields).Where(field => !field.HasConstant)];
        MethodDefinition[] methods = [.. types.SelectMany(type => type.Methods)];
        MethodBody[] bodies = [.. methods.Where(method => method.HasBody).Select(method => method.Body)];
        IEnumerable<string> strings = bodies.SelectMany(body => body.Instructions).Select(item => item.Operand).OfType<string>()
            .Concat(
                types.Concat<MemberReference>(fields).Concat(methods).Concat(module.GetMemberReferences()).Select(member => member.Name));

        (string Name, int Bytes)[] tables =
        [
            ("code", bodies.Sum(body => body.Instructions.Sum(PackedBytes) + (body.ExceptionHandlers.Count * HandlerBytes))),
            ("strings", strings.Distinct().Sum(text => Encoding.UTF8.GetByteCount(text) + 1)),
            ("constant arrays and signatures", fields.Sum(field => field.InitialValue.Length) + SignatureAllowanceBytes),
        ];
        return tables.Where(table => table.Bytes > TableLimitBytes)
            .Select(table => new Violation(Rule.TooLarge, $"{module.Name} (about {table.Bytes} bytes of {table.Name})"));
    }

    /// <summary>The device's format shortens tokens and branch offsets to two bytes.</summary>
    private static int PackedBytes(Instruction instruction) => instruction.OpCode.OperandType switch
    {
        OperandType.InlineMethod or OperandType.InlineField or OperandType.InlineType or OperandType.InlineString
            or OperandType.InlineBrTarget => instruction.OpCode.Size + 2,
        OperandType.InlineSwitch => 2 + (2 * ((Instruction[])instruction.Operand).Length),
        _ => instruction.GetSize(),
    };
}
