function [values, fitted] = of_set(session, operation, frames, varargin)
  [values, fitted] = stiefel.internal.ask(stiefel.internal.new_java('sets', session, ...
    stiefel.internal.matrices(frames, 'frames')), operation, varargin{:});
end
