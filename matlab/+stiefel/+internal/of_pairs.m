function [values, fitted] = of_pairs(session, operation, X, Y, varargin)
  [values, fitted] = stiefel.internal.ask(stiefel.internal.new_java('pairs', session, ...
    stiefel.internal.matrices(X, 'X'), stiefel.internal.matrices(Y, 'Y')), operation, varargin{:});
end
