/** The titles and hints of mistakes that several tasks detect, each task by its own experiments. */

export const NO_REVERSE_EDGES = {
  title: 'Flow is never sent back along an edge',
  hint: 'A path that looks good early on can block better ones. After you send flow along u→v, what can your next search do from v? Check that the way back is both recorded and searched.',
};

export const SINGLE_PATH = {
  title: 'Only one augmenting path is used',
  hint: 'One path rarely carries everything. Check that the search runs again after each augmentation, and that it starts afresh, with no marks left over from the last one.',
};

export const CANCELLED_FLOW_COUNTED = {
  title: 'Cancelled flow is still counted on its edge',
  hint: 'Your search is fine, but the record that you print from is not. When a path goes against an edge, what should happen to the flow recorded for that edge?',
};

export const COST_NOT_REFUNDED = {
  title: 'Flow that is taken back does not get its cost refunded',
  hint: 'Sending a unit back along an edge undoes what it cost. What is the cost of your reverse edges?',
};

export const MARKS_NOT_CLEARED = {
  title: 'Nodes that one search has marked stay closed to the next',
  hint: 'A later path may pass through a node that an earlier one used. What do you mark as visited or used, and what do you clear before the next search?',
};
