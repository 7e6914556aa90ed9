function value = piped(object, name, varargin)
% Calls Java in a child process, for an Octave that was built without it. The class StreamServer has the protocol.
% With no arguments it returns the entrance, and with only an object it releases that.
  persistent child
  mlock();
  if nargin == 0
    if isempty(child) || child.busy
      child = started(child);
    end
    value = struct('process', child.process, 'number', 0);
  elseif nargin == 1
    if ~child.busy && object.process == child.process
      send(child, {object});
    end
  elseif child.busy || object.process ~= child.process
    error('stiefel:java', 'Java was stopped since this fit was made, as by Ctrl-C. Make it again.');
  else
    % A call that is interrupted leaves this set, so its answer is never taken for another's.
    child.busy = true;
    send(child, [{object, name}, varargin]);
    head = received(child, 2);
    numbers = received(child, head(2));
    child.busy = false;
    value = decoded(child, head(1), numbers);
  end
end

function child = started(before)
  if ~isempty(before)
    fclose(before.in);
    fclose(before.out);
    [~] = kill(before.process, SIG().KILL);
    waitpid(before.process);
  end
  java = fullfile(getenv('JAVA_HOME'), 'bin', 'java');
  if isempty(getenv('JAVA_HOME')) || ~isfile(java)
    java = file_in_path(getenv('PATH'), 'java');
  end
  if isempty(java)
    error('stiefel:java', 'stiefel needs Java 17 or later, on the PATH or in JAVA_HOME.');
  end
  options = [{'-Xlog:disable', '-XX:MaxRAMPercentage=50', '--enable-native-access=ALL-UNNAMED'}, ...
             ostrsplit(getenv('STIEFEL_OPTS'), ' ', true), ...
             {'-cp', stiefel.internal.find_jar(), 'org.stiefel4j.bindings.StreamServer'}];
  [child.in, child.out, child.process] = popen2(java, options, true);
  child.busy = false;
end

function send(child, values)
  parts = cellfun(@encoded, values, 'UniformOutput', false);
  fwrite(child.in, vertcat(numel(values), parts{:}), 'double', 0, 'ieee-be');
  fflush(child.in);
end

function numbers = encoded(value)
  if isstruct(value)
    numbers = [5; 1; value.number];
  else
    kind = find([~ischar(value) && ~islogical(value) && isscalar(value), islogical(value), ischar(value), true], 1);
    numbers = [kind; numel(value); double(value(:))];
  end
end

function numbers = received(child, count)
  numbers = fread(child.out, count, 'double', 0, 'ieee-be');
  if numel(numbers) < count
    error('stiefel:java', 'Java has stopped. stiefel needs version 17 or later.');
  end
end

function value = decoded(child, kind, numbers)
  switch kind
    case 3
      value = char(numbers.');
    case 5
      object = struct('process', child.process, 'number', numbers);
      value = setfield(object, 'release', onCleanup(@() stiefel.internal.piped(object)));
    case 6
      error('stiefel:java', '%s', char(numbers.'));
    otherwise
      value = numbers;
  end
end
