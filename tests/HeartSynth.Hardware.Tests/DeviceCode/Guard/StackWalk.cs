using Mono.Cecil;
using Mono.Cecil.Cil;

namespace HeartSynth.Hardware.Tests.DeviceCode.Guard;

/// <summary>
/// A value on the evaluation stack. Unlike .NET, the interpreter tags each one as signed or unsigned, and the result of
/// arithmetic takes the tag of its left operand.
/// </summary>
/// <param name="Type">The declared type, where the instruction that made the value states one.</param>
/// <param name="UnsignedBits">32 or 64 for a value tagged unsigned, otherwise 0.</param>
internal readonly record struct StackValue(TypeReference? Type, int UnsignedBits)
{
    public static StackValue Of(TypeReference? type) =>
        new(type, type?.MetadataType switch { MetadataType.UInt32 => 32, MetadataType.UInt64 => 64, _ => 0 });
}

/// <summary>Follows the evaluation stack through a method. One forward pass is enough (ECMA-335, III.1.7.5).</summary>
internal static class StackWalk
{
    /// <summary>Each instruction with the values that it pops, in the order in which they were pushed.</summary>
    public static IEnumerable<(Instruction Instruction, StackValue[] Inputs)> Of(MethodDefinition method)
    {
        var arriving = new Dictionary<Instruction, StackValue[]>();
        foreach (ExceptionHandler handler in method.Body.ExceptionHandlers.Where(item => item.HandlerType != ExceptionHandlerType.Finally))
        {
            arriving[handler.HandlerStart] = arriving[handler.FilterStart ?? handler.HandlerStart] = [default];
        }

        StackValue[]? stack = [];
        foreach (Instruction instruction in method.Body.Instructions)
        {
            stack = Merge(stack, arriving.GetValueOrDefault(instruction));
            int kept = stack.Length - PopCount(instruction, stack.Length);
            StackValue[] inputs = stack[kept..];
            yield return (instruction, inputs);

            stack = [.. stack[..kept], .. Outputs(method, instruction, inputs)];
            foreach (Instruction target in instruction.Operand switch { Instruction one => [one], Instruction[] many => many, _ => [] })
            {
                arriving[target] = Merge(stack, arriving.GetValueOrDefault(target));
            }

            if (instruction.OpCode.FlowControl is FlowControl.Branch or FlowControl.Return or FlowControl.Throw)
            {
                stack = null;
            }
        }
    }

    /// <summary>The local that an instruction loads or stores, if any.</summary>
    public static VariableDefinition? LocalOf(MethodDefinition method, Instruction instruction) => instruction.OpCode.Code switch
    {
        >= Code.Ldloc_0 and <= Code.Ldloc_3 => method.Body.Variables[instruction.OpCode.Code - Code.Ldloc_0],
        >= Code.Stloc_0 and <= Code.Stloc_3 => method.Body.Variables[instruction.OpCode.Code - Code.Stloc_0],
        _ => instruction.Operand as VariableDefinition,
    };

    private static StackValue[] Merge(StackValue[]? first, StackValue[]? second) =>
        first is null || second is null
            ? first ?? second ?? []
            : [.. first.Zip(second, (a, b) => new StackValue(a.Type ?? b.Type, Math.Max(a.UnsignedBits, b.UnsignedBits)))];

    private static int PopCount(Instruction instruction, int depth) => instruction.OpCode.StackBehaviourPop switch
    {
        StackBehaviour.Pop0 => 0,
        StackBehaviour.Varpop when instruction.Operand is IMethodSignature callee =>
            callee.Parameters.Count + (callee.HasThis && instruction.OpCode != OpCodes.Newobj ? 1 : 0) + (callee is CallSite ? 1 : 0),
        StackBehaviour.Varpop or StackBehaviour.PopAll => depth,

        // The rest are named for what they pop: Popi, Popref_popi, Popref_popi_popi8.
        StackBehaviour named => named.ToString().Split('_').Length,
    };

    private static StackValue[] Outputs(
        MethodDefinition method, Instruction instruction, StackValue[] inputs) => instruction.OpCode.Code switch
        {
            _ when instruction.OpCode.StackBehaviourPush == StackBehaviour.Push0 => [],
            Code.Call or Code.Callvirt or Code.Calli =>
                ((IMethodSignature)instruction.Operand).ReturnType is var type && IsVoid(type) ? [] : [StackValue.Of(type)],
            Code.Dup => [inputs[0], inputs[0]],
            Code.Conv_U4 or Code.Conv_U => [new(null, 32)],
            Code.Conv_U8 => [new(null, 64)],
            >= Code.Add and <= Code.Not => [inputs[0]],
            >= Code.Ldarg_0 and <= Code.Ldarg_3 => [StackValue.Of(ArgumentType(method, instruction.OpCode.Code - Code.Ldarg_0))],
            Code.Ldarg or Code.Ldarg_S => [StackValue.Of(((ParameterDefinition)instruction.Operand).ParameterType)],
            (>= Code.Ldloc_0 and <= Code.Ldloc_3) or Code.Ldloc or Code.Ldloc_S =>
                [StackValue.Of(LocalOf(method, instruction)!.VariableType)],
            Code.Ldfld or Code.Ldsfld => [StackValue.Of(((FieldReference)instruction.Operand).FieldType)],
            >= Code.Ldelem_I1 and <= Code.Ldelem_Ref => [StackValue.Of((inputs[0].Type as ArrayType)?.ElementType)],
            Code.Newarr => [StackValue.Of(new ArrayType((TypeReference)instruction.Operand))],
            _ => [default],
        };

    /// <summary>An <c>init</c> accessor returns void under a modifier.</summary>
    private static bool IsVoid(TypeReference type) => ((type as IModifierType)?.ElementType ?? type).MetadataType == MetadataType.Void;

    private static TypeReference ArgumentType(MethodDefinition method, int slot) =>
        method.HasThis && slot == 0 ? method.DeclaringType : method.Parameters[method.HasThis ? slot - 1 : slot].ParameterType;
}
