function [X, found] = minimize(fun, X0, varargin)
% MINIMIZE  The least of a function of frames.
%
%   [X, found] = stiefel.minimize(fun, X0, ...)
%
% [cost, G] = fun(X) gives the cost and its Euclidean gradient. X0 is a frame, or a cell of
% frames for their product. The method is L-BFGS, or a trust region given 'hessp', @(X, V).
% 'preconditioner', @(X, G) estimates the Hessian's inverse. 'callback', @(X) stops the search
% by returning true. It converges at a local minimum, where the gradient is 'gtol' (1e-6) of the
% start's and small beside the cost. It gives up after 'maxSteps' (10000) or 'timeLimit' seconds.
% Further 'starts' are random, from 'seed' (0). A complex gradient makes the search complex. A
% real square frame keeps the determinant of X0, unless 'determinant' is 1, -1 or 'any'.
%
% The fields are cost, gradientNorm, steps, evaluations, converged, reason and message. If
% found is not asked for, a search that did not converge warns.
%
% See also stiefel.checkGradient, stiefel.options.

  [session, own] = stiefel.internal.configure(varargin, 'hessp', [], 'preconditioner', [], 'callback', [], ...
    'gtol', 1e-6, 'maxsteps', 10000, 'timelimit', Inf, 'starts', 1, 'seed', 0, 'determinant', '');
  limits = {stiefel.internal.number(own.gtol, 'gtol'), stiefel.internal.number(own.maxsteps, 'maxSteps'), ...
    stiefel.internal.number(own.timelimit, 'timeLimit'), stiefel.internal.number(own.starts, 'starts'), ...
    stiefel.internal.word(own.seed, 'seed'), stiefel.internal.word(own.determinant, 'determinant'), ...
    ~isempty(own.hessp), ~isempty(own.preconditioner), ~isempty(own.callback)};
  [X, found] = stiefel.internal.converse(session, {fun, own.hessp, own.preconditioner, own.callback}, X0, limits);
  if nargout < 2 && ~found.converged
    stiefel.internal.doubt(found.reason, found.message);
  end
end
