// SPDX-License-Identifier: Apache-2.0
pragma solidity 0.8.37;

/// What the batches of `CardOperator` and `ReturnDesk` share: each item logs exactly one outcome, an item that fails
/// leaves the others alone, and an id that has succeeded never works again.
abstract contract OnceOnly {
    uint256 private constant MAX_REASON_BYTES = 132;
    /// Kept back for logging an item's outcome.
    uint256 private constant GAS_RESERVE = 35_000;

    /// The block in which an id succeeded, which is where to look for its log. Zero if it has not.
    mapping(bytes32 key => uint256) public doneInBlock;

    event Failed(bytes32 indexed id, bytes reason);
    event AlreadyDone(bytes32 indexed id, uint256 blockNumber);

    error BatchOutOfGas();

    /// Calls `target` unless `key` has succeeded before, and logs why if nothing happened.
    function callOnce(bytes32 key, bytes32 id, address target, bytes memory data, uint256 gasLimit)
        internal
        returns (bool done, bytes memory output)
    {
        if (doneInBlock[key] != 0) {
            emit AlreadyDone(id, doneInBlock[key]);
            return (false, "");
        }
        // A batch sent with too little gas must revert whole, not pass its shortage off as the item's failure.
        if (gasleft() < gasLimit + gasLimit / 63 + GAS_RESERVE) revert BatchOutOfGas();
        doneInBlock[key] = block.number;
        // solhint-disable-next-line avoid-low-level-calls
        (done, output) = target.call{gas: gasLimit}(data);
        if (!done) {
            delete doneInBlock[key];
            emit Failed(id, output.length > MAX_REASON_BYTES ? abi.encodePacked(bytes4(output)) : output);
        }
    }
}
