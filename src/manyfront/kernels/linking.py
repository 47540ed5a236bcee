"""Compiling in two stages, so that no code is optimised twice.

Numba gives every function a Python wrapper, optimises it together with all that it calls, and turns
it into machine code. Most kernels are only ever inlined, so most of that work is thrown away. Here
a function is first a *part*: LLVM's code for it, tidied but no more. Only when Python calls it is
the part wrapped, optimised and made a *program*. Both are cached.

This uses Numba's internals, though it changes none of them. `compilation.py` therefore turns to it
only under the versions that it was tested with.
"""

# ruff: noqa: SLF001

import copy
import gc
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple

from llvmlite import binding
from numba.core import compiler, types, typing
from numba.core.caching import CompileResultCacheImpl
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler_lock import global_compiler_lock
from numba.core.environment import Environment, lookup_environment
from numba.core.registry import CPUDispatcher, cpu_target

_ENVIRONMENT = "_ZN08NumbaEnv"  # how the name begins of a function's link to Python's objects


class Part(NamedTuple):
    """A function for one signature, with all that it calls, as code to link into others."""

    library: Any
    descriptor: Any
    signature: Any
    environments: list[Any]  # the few that the code uses, as `print` does

    @property
    def codegen(self) -> Any:
        return self.library.codegen


class _Library(JITCodeLibrary):
    def _forget_unused_environments(self) -> None:
        """To load one from the cache is to import its module, and for some of Numba's, SciPy."""
        for variable in self._final_module.global_variables:
            if variable.name.startswith(_ENVIRONMENT):
                variable.linkage = "linkonce_odr"

    def environments(self) -> list[Any]:
        names = (variable.name for variable in self._final_module.global_variables)
        return [found for name in names if (found := lookup_environment(name)) is not None]


class _PartLibrary(_Library):
    def _optimize_functions(self, module: Any) -> None:
        module.data_layout = self._codegen._data_layout
        for function in module.functions:
            if not function.is_declaration:
                passes = binding.create_new_function_pass_manager()
                passes.add_sroa_pass()  # variables leave the stack, and most of the code goes
                passes.add_simplify_cfg_pass()
                passes.add_instruction_combine_pass()
                passes.add_simplify_cfg_pass()
                passes.add_refprune_pass()
                passes.run(function, self._codegen._pass_builder())

    def _optimize_final_module(self) -> None:
        self._forget_unused_environments()
        passes = binding.create_new_module_pass_manager()
        passes.add_global_dead_code_eliminate_pass()
        passes.run(self._final_module, self._codegen._pass_builder())

    def _finalize_final_module(self) -> None:
        self._finalize_dynamic_globals()
        self._finalized = True


class _ProgramLibrary(_Library):
    def _optimize_functions(self, module: Any) -> None:
        """Only the wrapper comes here. It is long, and spends its time in Python's own code."""
        module.data_layout = self._codegen._data_layout
        for function in module.functions:
            if not function.is_declaration:
                function.add_function_attribute("noinline")
                function.add_function_attribute("optnone")

    def _optimize_final_module(self) -> None:
        self._forget_unused_environments()
        passes, builder = self._codegen._module_pass_manager()
        passes.run(self._final_module, builder)


class PartStorage(CompileResultCacheImpl):
    """How Numba's cache writes and reads a part."""

    def get_filename_base(self, name: str, flags: str) -> str:
        return f"{super().get_filename_base(name, flags)}.part"

    def check_cachable(self, part: Any) -> bool:
        return not part.library.has_dynamic_globals

    def reduce(self, part: Part) -> tuple[Any, ...]:
        return part.library._final_module.as_bitcode(), *part[1:]

    def rebuild(self, context: Any, stored: tuple[Any, ...]) -> Part:
        library = _PartLibrary(context.codegen(), stored[1].qualname)
        library._final_module = binding.parse_bitcode(stored[0])
        library._finalize_final_module()
        return Part(library, *stored[1:])


class CFunctionStorage(CompileResultCacheImpl):
    """Numba compiles a C function whole. This stores it without the environments of Numba's own
    helpers, which arithmetic never uses and which are slow to load."""

    def reduce(self, result: Any) -> tuple[Any, ...]:
        *stored, environments = super().reduce(result)
        ours = [each for each in environments if not each.globals["__name__"].startswith("numba")]
        return *stored, tuple(ours)


class Kernel(CPUDispatcher):
    """A compiled function, which is a part to compiled callers and a program to Python."""

    def __init__(
        self, function: Callable[..., Any], options: dict[str, Any], part_cache: Any
    ) -> None:
        super().__init__(function, targetoptions=options | {"nopython": True})
        self._parts: dict[tuple[Any, ...], Part] = {}
        self._part_cache = part_cache
        self._compiler._compile_core = self._program

    def __reduce__(self) -> str:
        return str(self.__qualname__)  # pickled by name, as a plain function is

    def _compilation_chain_init_hook(self) -> None:
        """Numba would seek its extensions in every installed package, even to load cached code."""

    def get_call_template(self, arguments: Any, keywords: Any) -> tuple[Any, ...]:
        """The type of a call from compiled code. A constant gets no signature of its own."""
        python_signature, arguments = self._compiler.fold_argument_types(arguments, keywords)
        signature = self._part(tuple(map(types.unliteral, arguments))).signature
        template = typing.make_concrete_template(self.__name__, self.__name__, [signature])
        return template, python_signature, signature.args, {}

    def get_overload(self, arguments: Any) -> Any:
        """The key under which the code of such a call is found."""
        return self._parts[tuple(arguments)].library

    @global_compiler_lock
    def _part(self, arguments: tuple[Any, ...]) -> Part:
        if arguments not in self._parts:
            part = self._part_cache.load_overload(arguments, self.targetctx)
            if part is None:
                part = self._new_part(arguments)
                self._part_cache.save_overload(arguments, part)
            self.targetctx.insert_user_function(part.library, part.descriptor, [part.library])
            self._parts[arguments] = part
        return self._parts[arguments]

    def _new_part(self, arguments: tuple[Any, ...]) -> Part:
        flags = compiler.Flags()
        cpu_target.options.parse_as_flags(flags, self.targetoptions)
        flags.no_compile = flags.no_cpython_wrapper = True
        library = _PartLibrary(self.targetctx.codegen(), self.__qualname__)
        result = compiler.compile_extra(
            self.typingctx, self.targetctx, self.py_func, arguments, None, flags, {}, library
        )
        library._ensure_finalized()
        result.fndesc.typemap = result.fndesc.calltypes = None  # large, and not always picklable
        return Part(library, result.fndesc, result.signature, library.environments())

    def _program(self, arguments: tuple[Any, ...], _: Any) -> Any:
        with without_collection():
            self.targetctx.refresh()
            part = self._part(tuple(arguments))
            descriptor = copy.copy(part.descriptor)
            descriptor.env_name += ".wrapper"
            environment = Environment.from_fndesc(descriptor)
            library = _ProgramLibrary(self.targetctx.codegen(), self.__qualname__)
            library.enable_object_caching()
            library.add_linking_library(part.library)
            context = self.targetctx.subtarget(enable_nrt=self.targetoptions["_nrt"])
            with context.push_code_library(library):
                context.create_cpython_wrapper(library, descriptor, environment, None)
            entry_point = context.get_executable(library, descriptor, environment)
        for used in library.environments():
            library.codegen.set_env(used.env_name, used)
        return compiler.compile_result(
            typing_context=self.typingctx,
            target_context=context,
            entry_point=entry_point,
            library=library,
            signature=part.signature,
            objectmode=False,
            lifted=(),
            fndesc=descriptor,
            environment=environment,
            metadata={},
        )


@contextmanager
def without_collection() -> Iterator[None]:
    """The compiler makes millions of objects, which the collector would scan again and again."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()
