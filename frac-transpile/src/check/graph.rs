//! Cycles in the graph of calls.

/// The strongly connected components, each after those that it leads to. This is Kosaraju's
/// algorithm, without recursion, since a chain of calls may be as long as the program.
pub fn components(edges: &[Vec<usize>]) -> Vec<Vec<usize>> {
    let mut reversed = vec![Vec::new(); edges.len()];
    for (from, targets) in edges.iter().enumerate() {
        targets.iter().for_each(|&to| reversed[to].push(from));
    }
    let mut seen = vec![false; edges.len()];
    let order =
        Vec::from_iter((0..edges.len()).flat_map(|node| post_order(node, &reversed, &mut seen)));
    seen.fill(false);
    let groups = order.into_iter().rev().map(|node| post_order(node, edges, &mut seen));
    groups.filter(|group| !group.is_empty()).collect()
}

fn post_order(root: usize, edges: &[Vec<usize>], seen: &mut [bool]) -> Vec<usize> {
    let mut order = Vec::new();
    let mut open = vec![(root, false)];
    while let Some((node, is_done)) = open.pop() {
        if is_done {
            order.push(node);
        } else if !std::mem::replace(&mut seen[node], true) {
            open.push((node, true));
            open.extend(edges[node].iter().map(|&next| (next, false)));
        }
    }
    order
}

#[test]
fn callees_come_first() {
    let mut groups = components(&[vec![1], vec![2], vec![1, 3], vec![]]);
    groups.iter_mut().for_each(|group| group.sort());
    assert_eq!(groups, [vec![3], vec![1, 2], vec![0]]);
}
