using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using ILGPU;
using ILGPU.Backends;
using ILGPU.Backends.EntryPoints;
using ILGPU.Backends.OpenCL;
using ILGPU.Backends.PTX;
using ILGPU.IR;
using ILGPU.IR.Transformations;
using ILGPU.Runtime;
using ILGPU.Runtime.Cuda;
using ILGPU.Runtime.OpenCL;

namespace EvoSpec.Engine.Gpu;

/// <summary>Turns an <see cref="IKernel"/> into PTX, OpenCL C or the emulator's code.</summary>
internal static partial class KernelCompiler
{
    public static Context CreateContext() => Context.Create(builder => builder
        .Inlining(InliningMode.Aggressive)
        .DebugSymbols(DebugSymbolsMode.Disabled));

    public static CompiledKernel Compile(Backend backend, Type kernel, int narrowestSubGroup = 0)
    {
        MethodInfo entry = typeof(KernelCompiler)
            .GetMethod(kernel.IsAssignableTo(typeof(IThreadKernel)) ? nameof(ThreadEntry) : nameof(GroupEntry))!;
        CompiledKernel compiled = backend.Compile(
            EntryPointDescription.FromExplicitlyGroupedKernel(entry.MakeGenericMethod(kernel)),
            KernelSpecialization.Empty,
            new Passes(backend is PTXBackend or CLBackend && !kernel.IsAssignableTo(typeof(IUnfusedKernel))));
        return compiled switch
        {
            CLCompiledKernel openCl => new CLCompiledKernel(
                openCl.Context,
                (SeparateViewEntryPoint)EntryPointOf(openCl),
                openCl.Info,
                OpenClSource.Correct(openCl.Source, narrowestSubGroup),
                openCl.CVersion),

            // NVIDIA's compiler may fuse what names no rounding, and need not do so alike for two cards.
            PTXCompiledKernel ptx => NewPtxKernel(
                ptx.Context, EntryPointOf(ptx), ptx.Info, Unrounded().Replace(ptx.PTXAssembly, "$1.rn$2")),
            _ => compiled,
        };
    }

    /// <summary>
    /// What the driver says of a kernel that it has failed to load, on one line. ILGPU throws that away, so this has
    /// the driver try again.
    /// </summary>
    public static string DriversLog(Accelerator accelerator, CompiledKernel kernel)
    {
        string? log = null;
        if (kernel is PTXCompiledKernel ptx
            && CudaAPI.CurrentAPI.LoadModule(out nint module, ptx.PTXAssembly, out log) == CudaError.CUDA_SUCCESS)
        {
            CudaAPI.CurrentAPI.DestroyModule(module);
        }
        else if (kernel is CLCompiledKernel openCl)
        {
            CLKernel.LoadKernel(
                (CLAccelerator)accelerator, openCl.Name, openCl.Source, openCl.CVersion, out _, out _, out log);
        }

        string line = (log ?? "").Split('\0')[0].Trim().ReplaceLineEndings(" / ");
        return line[..Math.Min(line.Length, 2000)];
    }

    public static void GroupEntry<TKernel>(TKernel kernel, int first, int end)
        where TKernel : struct, IKernel => kernel.Run(first + Grid.IdxX);

    public static void ThreadEntry<TKernel>(TKernel kernel, int first, int end)
        where TKernel : struct, IKernel
    {
        int index = first + Grid.GlobalIndex.X;
        if (index < end)
        {
            kernel.Run(index);
        }
    }

    // ILGPU has no public way to give a compiled kernel new text.
    [UnsafeAccessor(UnsafeAccessorKind.Method, Name = "get_EntryPoint")]
    private static extern EntryPoint EntryPointOf(CompiledKernel kernel);

    [UnsafeAccessor(UnsafeAccessorKind.Constructor)]
    private static extern PTXCompiledKernel NewPtxKernel(
        Context context, EntryPoint entryPoint, CompiledKernel.KernelInfo? info, string assembly);

    [GeneratedRegex(@"\b(add|sub|mul)(\.f(32|64))\b")]
    private static partial Regex Unrounded();

    private readonly struct Passes(bool fuses) : IBackendHook
    {
        public void FinishedCodeGeneration(IRContext context, Method entryPoint)
        {
        }

        // The loops shared with the CPU backend ask the JIT not to inline them. On a device a call would cost a stack.
        public void InitializedKernelContext(IRContext kernelContext, Method kernelMethod)
        {
            foreach (Method method in kernelContext.Methods)
            {
                if (method.HasImplementation)
                {
                    method.AddFlags(MethodFlags.Inline);
                }
            }

            // Once more, so that what the inlined methods passed by reference stays in registers.
            kernelContext.Transform(
                OptimizationLevel.Release.CreateTransformer(TransformerConfiguration.Empty, InliningMode.Aggressive));
        }

        public void OptimizedKernelContext(IRContext kernelContext, Method kernelMethod)
        {
            if (fuses)
            {
                kernelContext.Transform(Transformer.Create(
                    TransformerConfiguration.Empty, new MultiplyAddFusion(), new DeadCodeElimination()));
            }
        }
    }
}
