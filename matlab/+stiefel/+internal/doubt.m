function doubt(symptom, text)
% Warns with the user's line, in place of a trace through this package.
  frames = dbstack('-completenames');
  package = fileparts(fileparts(mfilename('fullpath')));
  caller = frames(find(~strncmp({frames.file}, package, numel(package)) & ~cellfun(@isempty, {frames.file}), 1));
  if ~isempty(caller)
    text = sprintf('%s\nIn %s at line %d', text, caller.file, caller.line);
  end
  trace = warning('query', 'backtrace');
  restore = onCleanup(@() warning(trace.state, 'backtrace'));
  warning('off', 'backtrace');
  warning(['stiefel:' symptom], '%s', text);
end
