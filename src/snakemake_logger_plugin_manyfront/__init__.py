"""`snakemake --logger manyfront`. Snakemake finds a logger by this package's name.

It imports this for every workflow, so manyfront itself is imported only when it is asked for.
"""

from logging import LogRecord

from snakemake_interface_logger_plugins.base import LogHandlerBase


class LogHandler(LogHandlerBase):
    writes_to_stream = has_filter = has_formatter = True
    writes_to_file = needs_rulegraph = False

    def __post_init__(self) -> None:
        from manyfront.pipeline.terminal import Terminal

        self.terminal = Terminal()

    def emit(self, record: LogRecord) -> None:
        try:
            self.terminal.tell(record)
        except Exception:  # which would end the thread that delivers all records
            self.handleError(record)

    def close(self) -> None:
        self.terminal.close()
        super().close()
